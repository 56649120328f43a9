"""What a call can raise, or warn of."""


class SkerryError(Exception):
    """Skerry could not start, ran out of memory, or could not write its results."""


class InputError(SkerryError, ValueError):
    """Bad input. The message gives the place and the cause, and the attributes give them apart."""

    def __init__(
        self,
        message: str,
        *,
        key: str = "",
        file: str | None = None,
        line: int = 0,
        column: int = 0,
        reason: str | None = None,
        suggestion: str | None = None,
    ) -> None:
        super().__init__(message)
        self.key = key
        """The key of the study, such as `model.equations`, or the option; empty if unknown."""
        self.file = file
        """What `line` and `column` count in; None for the text of the key itself."""
        self.line = line
        """From 1; 0 if the fault has none."""
        self.column = column
        """From 1; 0 if the fault has none."""
        self.reason = message if reason is None else reason
        self.suggestion = suggestion
        """What was probably meant."""


class PartialResultWarning(UserWarning):
    """Something was not computed, so the result cannot sign off a design."""


def refusal(key: str, reason: str) -> InputError:
    """For a value that cannot even be handed to Java."""
    return InputError(f"{key}: {reason}", key=key, reason=reason)
