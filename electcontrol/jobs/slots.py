"""The queue for worker processes, shared by all visitors."""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Slots:
    """First come, first served."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._line: list[object] = []  # the first `size` are being served
        self._moved = threading.Condition()

    def place_of(self, ticket: object) -> int:
        """1 for whoever is next; 0 for those being served and those not in line."""
        with self._moved:
            return max(0, self._line.index(ticket) + 1 - self.size) if ticket in self._line else 0

    @contextmanager
    def turn(self, ticket: object, give_up: Callable[[], bool]) -> Iterator[bool]:
        """Wait for a slot and hold it. Yields False if `give_up` came true first."""
        with self._moved:
            self._line.append(ticket)
            while self.place_of(ticket) and not give_up():
                self._moved.wait(0.25)
        try:
            yield not give_up()
        finally:
            with self._moved:
                self._line.remove(ticket)
                self._moved.notify_all()


# Two at least, so that one long solve never shuts out everyone else. Workers yield the CPU to the server.
SLOTS = Slots(max(2, min(8, (os.cpu_count() or 2) - 1)))
