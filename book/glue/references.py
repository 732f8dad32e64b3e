"""Give each entry of the references its BibTeX key as an anchor, so that a chapter can cite it."""

from typing import Any

from sphinx.transforms.post_transforms import SphinxPostTransform

PAGE = "book/references"


class AnchorEntries(SphinxPostTransform):
    """sphinxcontrib-bibtex gives the entries of a bulleted list no ids."""

    default_priority = 6  # After the entries are written.

    def run(self, **options: Any) -> None:
        if self.env.docname != PAGE:
            return
        domain: Any = self.env.get_domain("cite")
        for bibliography in domain.bibliographies.values():
            for key, entry in bibliography.citation_nodes.items():
                entry["ids"] = [key]
