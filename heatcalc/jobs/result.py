"""What every result can do.

The only place where a job reaches up to the edges, and only when a result is shown.
"""

from typing import TYPE_CHECKING, Any

from heatcalc.core.messages import Language

if TYPE_CHECKING:
    from pandas import DataFrame


class Result:
    def to_dict(self, lang: Language = "en") -> dict[str, Any]:
        """What `--format json` prints. Numbers are strings with a decimal point."""
        from heatcalc.render.data import as_json

        return as_json(self, lang)

    def to_frame(self, lang: Language = "en") -> "DataFrame":
        """The result's main table as a pandas DataFrame. Numbers are `Decimal`."""
        from pandas import DataFrame

        from heatcalc.render.data import as_records

        return DataFrame(as_records(self, lang))

    def to_html(self, lang: Language | None = None) -> str:
        """An HTML fragment, by default in the locale's language. Jupyter shows this."""
        from heatcalc.render.html import as_html, stylesheet
        from heatcalc.render.language import default_language
        from heatcalc.views.results import view

        return stylesheet() + as_html(view(self), lang or default_language())

    def to_text(self, lang: Language | None = None) -> str:
        """What the command prints, by default in the locale's language."""
        from heatcalc.render.language import default_language
        from heatcalc.render.terminal import as_text
        from heatcalc.views.results import view

        return as_text(view(self), lang or default_language())

    def _repr_html_(self) -> str:
        return self.to_html()

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(self.to_text())

    def __str__(self) -> str:
        return self.to_text()
