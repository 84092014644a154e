"""The .NET class library, for C# that was translated to Python."""

from .language import *
