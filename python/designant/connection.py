"""The process, and requests to it. docs/reference/protocol.md is the contract."""
from __future__ import annotations

import atexit
import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections import deque
from typing import Any, Callable, Dict

from .command import find_command
from .errors import InputError, LimitError, ProcessError, error_from, pass_on_warnings, warn

PROTOCOL = 1
#: A process that has not stopped its work so many seconds after Ctrl-C is killed.
PATIENCE = 5.0
#: Node.js holds no longer string.
LONGEST_LINE = 2**29 - 24

Message = Dict[str, Any]
#: Does a batch of vector operations, and returns their answers.
Operate = Callable[[list[Any]], list[Any]]


class Connection:
    """One process. Threads may share it, and take turns."""

    def __init__(self) -> None:
        command = [*find_command(), "serve"]
        self.owner = os.getpid()
        self.round_trips = 0
        self._ended: str | None = None
        self._last_id = 0
        self._unwanted: deque[int] = deque()
        self._lock = threading.RLock()
        self._is_busy = False
        self._log = tempfile.TemporaryFile()
        try:
            # In a session of its own it gets no Ctrl-C from the terminal, only from `_recover`.
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                start_new_session=True,
            )
        except OSError as error:
            self._log.close()
            raise ProcessError(f"cannot start {command[0]}: {error.strerror}") from None
        assert self.process.stdin and self.process.stdout
        self._requests, self._replies = self.process.stdin, self.process.stdout
        try:
            protocol = self._exchange(self._line("hello", {}), None)["result"]["protocol"]
            if protocol != PROTOCOL:
                raise ProcessError(
                    f"{command[-2]} speaks protocol {protocol}, and this client {PROTOCOL};"
                    " install both from one package"
                )
        except BaseException:
            self.close()
            raise

    @property
    def is_open(self) -> bool:
        return self._ended is None and self.owner == os.getpid()

    def request(self, method: str, members: Message, operate: Operate | None = None) -> Message:
        """The result, with the `notes` that came with it."""
        if self.owner != os.getpid():
            raise ProcessError("this object belongs to the process that made it")
        with self._lock:
            if self._ended:
                raise ProcessError(self._ended)
            if self._is_busy:
                raise InputError("a norm or a residual cannot itself call designant")
            line = self._line(method, members)
            try:
                self._is_busy = True
                reply = self._exchange(line, operate)
            except BaseException:
                self._recover(is_computing=operate is None)
                raise
            finally:
                self._is_busy = False
        pass_on_warnings(reply["notes"])
        if "error" in reply:
            raise error_from(reply["error"])
        return {**reply["result"], "notes": reply["notes"]}

    def release(self, handle: int) -> None:
        """Safe in a finaliser: the handle goes with the next request."""
        self._unwanted.append(handle)

    def close(self, reason: str = "the designant process was closed") -> None:
        if not self.is_open:
            return
        self._ended = reason
        # It holds nothing that needs saving.
        self.process.kill()
        self.process.wait()
        for stream in (self._requests, self._replies, self._log):
            with contextlib.suppress(OSError):
                stream.close()

    def _line(self, method: str, members: Message) -> bytes:
        self._last_id += 1
        release = [self._unwanted.popleft() for _ in range(len(self._unwanted))]
        request = {"id": self._last_id, "method": method, "release": release, **members}
        line = json.dumps(request, allow_nan=False).encode() + b"\n"
        if len(line) > LONGEST_LINE:
            raise LimitError("the data of one call are past the limit of 400 MB")
        return line

    def _exchange(self, line: bytes, operate: Operate | None) -> Message:
        while True:
            self.round_trips += 1
            try:
                self._requests.write(line)
                self._requests.flush()
                message: Message = json.loads(self._replies.readline())
            except (OSError, ValueError):
                raise self._death() from None
            if "operations" not in message or operate is None:
                return message
            line = json.dumps({"answers": operate(message["operations"])}).encode() + b"\n"

    def _death(self) -> ProcessError:
        if self._ended:
            return ProcessError(self._ended)
        try:
            status = self.process.wait(PATIENCE)
            how = f"was ended by signal {-status}" if status < 0 else f"ended with status {status}"
        except subprocess.TimeoutExpired:
            how = "wrote something that is not of the protocol"
        self._log.seek(0)
        said = self._log.read(2000).decode(errors="replace").strip()
        reason = f"the designant process {how}, and its definitions and iterations are lost"
        self.close(f"{reason}; it said:\n{said}" if said else reason)
        return ProcessError(self._ended)

    def _recover(self, is_computing: bool) -> None:
        """Stops a request that was cut off, and reads on to the reply to a new one."""
        if self._ended:
            return
        line, wanted = self._line("hello", {}), self._last_id
        is_in_step = threading.Event()

        def catch_up() -> None:
            with contextlib.suppress(OSError, ValueError):
                self._requests.write(b"\n" + line)
                self._requests.flush()
                if any(reply.startswith(b'{"id":%d,' % wanted) for reply in self._replies):
                    is_in_step.set()

        reader = threading.Thread(target=catch_up, daemon=True)
        deadline = time.monotonic() + PATIENCE
        try:
            reader.start()
            reader.join(0.05)
            while reader.is_alive() and time.monotonic() < deadline:
                if is_computing and os.name == "posix":
                    self.process.send_signal(signal.SIGINT)
                reader.join(0.25)
        finally:
            if not is_in_step.is_set():
                reason = "the designant process did not stop and was ended, with its definitions"
                self.close(reason)
                warn(reason)


_shared: Connection | None = None
_starting = threading.Lock()


def connection() -> Connection:
    """The process that all calls share. After its end, or after a fork, this starts another."""
    global _shared
    with _starting:
        if _shared is None or not _shared.is_open:
            _shared = Connection()
        return _shared


@atexit.register
def close() -> None:
    """Ends the process, and with it all sessions and iterations. The next call starts another."""
    if _shared is not None:
        _shared.close()
