"""A receipt printer in software.

>>> import tearoff
>>> tearoff.render(b"Tea\\t2.40\\n", printer="generic-58").text
'Tea     2.40\\n'
"""

from ._native import VERSION
from ._options import Options
from ._receipt import Diagnostic, Receipt, Sheet, render

__all__ = ["Diagnostic", "Options", "Receipt", "Sheet", "render"]
__version__ = VERSION
