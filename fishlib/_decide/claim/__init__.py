"""A claim and its domain, put into the one form that the provers and the search read."""
