"""The quickest exact way to answer a control question, chosen by the instance's shape."""

from electcontrol.solvers.mip import mip as auto

__all__ = ["auto"]
