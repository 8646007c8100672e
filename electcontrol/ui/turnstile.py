"""Pages are computed one at a time, since threads that compete for the interpreter all finish late."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager


class Turnstile:
    """First come, first served. Whoever takes longer than `seconds` goes on, but lets the next one in too."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._lock = seconds, threading.Lock()
        self._line: deque[threading.Event] = deque()  # the first has the turn
        self._since = 0.0

    @contextmanager
    def turn(self) -> Iterator[None]:
        ticket = threading.Event()
        with self._lock:
            self._line.append(ticket)
            self._call_first()
        try:
            while not ticket.wait(self._seconds / 2):
                with self._lock:
                    if not ticket.is_set() and time.monotonic() > self._since + self._seconds:
                        self._line.popleft()
                        self._call_first()
            yield
        finally:
            with self._lock:
                if ticket in self._line:
                    self._line.remove(ticket)
                    self._call_first()

    def _call_first(self) -> None:
        if self._line and not self._line[0].is_set():
            self._since = time.monotonic()
            self._line[0].set()
