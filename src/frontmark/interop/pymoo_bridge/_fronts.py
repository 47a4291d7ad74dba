"""Which pymoo problems have a true front that can be trusted. Nothing is computed until the front is asked for."""

import warnings
from typing import Any

from frontmark._errors import FrontmarkWarning
from frontmark.interop.pymoo_bridge import _options
from frontmark.interop.pymoo_bridge._library_fronts import Front, library_front
from frontmark.interop.pymoo_bridge._user_fronts import obstacle, user_front

_FRONT_METHODS = {"pareto_front", "_calc_pareto_front"}


def front_of(theirs: Any) -> Front | None:
    from pymoo.core.meta import Meta
    from pymoo.problems.functional import FunctionalProblem, func_return_none

    if isinstance(theirs, Meta):  # a wrapper changes the objectives, and inherits the front all the same
        return None
    owner = next(base for base in type(theirs).__mro__ if _FRONT_METHODS & vars(base).keys())
    if owner is FunctionalProblem and theirs.func_pf is not func_return_none:
        function = theirs.func_pf
    elif _options.is_pymoos_own(owner):
        return library_front(theirs)
    else:
        function = getattr(theirs, "pareto_front" if "pareto_front" in vars(owner) else "_calc_pareto_front")
    if reason := _inherited(theirs, owner) or obstacle(function, theirs):
        text = f"The Pareto front of {type(theirs).__name__} is not used, because {reason}."
        warnings.warn(text, FrontmarkWarning, stacklevel=1)
        return None
    return user_front(function, theirs)


def _inherited(theirs: Any, owner: Any) -> str | None:
    abstract = getattr(owner._evaluate, "__isabstractmethod__", False) if hasattr(owner, "_evaluate") else True
    if not abstract and type(theirs)._evaluate is not owner._evaluate:
        return f"it was written for the objectives of {owner.__name__}"
    return None
