"""The stability of an equilibrium, from the characteristic polynomial of its Jacobian."""
