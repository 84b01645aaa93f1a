"""Drives a command in a pseudo-terminal. Reads {command, steps} as JSON, and prints {screen, status}.

Each step is [keys to send, text to wait for]. The keys INTERRUPT press Ctrl-C while the command is
computing, which it does outside raw mode, until the text appears.
"""
import json
import os
import pty
import select
import signal
import sys
import termios
import time

job = json.load(sys.stdin)
pid, terminal = pty.fork()
if pid == 0:
    os.execv(job["command"][0], job["command"])

screen = b""
deadline = time.time() + 60


def read():
    """Adds what has been printed to the screen. False once the command has ended."""
    global screen
    if time.time() > deadline:
        os.kill(pid, signal.SIGKILL)
        sys.exit("timed out; the screen was:\n" + screen.decode(errors="replace"))
    if not select.select([terminal], [], [], 0.2)[0]:
        return True
    try:
        chunk = os.read(terminal, 65536)
    except OSError:
        return False
    screen += chunk
    return bool(chunk)


def is_computing():
    return termios.tcgetattr(terminal)[3] & termios.ISIG


for keys, awaited in job["steps"]:
    start = len(screen)
    if keys != "INTERRUPT":
        os.write(terminal, keys.encode())
    while awaited.encode() not in screen[start:] and read():
        if keys == "INTERRUPT" and awaited.encode() not in screen[start:] and is_computing():
            os.write(terminal, b"\x03")
            # Its echo ends the next read at once. No keyboard repeats that fast.
            time.sleep(0.2)

while read():
    pass
status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
print(json.dumps({"screen": screen.decode(), "status": status}))
