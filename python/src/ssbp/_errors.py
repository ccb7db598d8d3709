"""The library's statuses, as exceptions."""

from typing import NoReturn


class ShortCapacityError(ValueError):
    """An edge has less capacity than `Graph.reserve` asks of it."""


# The package never causes the others, except by a bug.
_BY_STATUS: dict[int, type[Exception]] = {
    2: ValueError,  # INVALID_ARGUMENT
    3: IndexError,  # OUT_OF_RANGE
    5: MemoryError,  # OUT_OF_MEMORY
    6: OverflowError,  # TOO_LARGE
    12: ShortCapacityError,  # SHORT_CAPACITY
}


def raise_error(status: int, message: str) -> NoReturn:
    raise _BY_STATUS.get(status, RuntimeError)(message)
