"""The reader's language, from the locale."""

import locale
import os
import sys

from heatcalc.core.messages import Language


def default_language() -> Language:
    names = [os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        names.append(locale.getlocale()[0])
    name = next(filter(None, names), "").lower()
    return "de" if name.startswith(("de", "german")) else "en"
