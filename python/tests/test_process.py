import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import designant
from designant.connection import connection

from .support import CLIENT, ENVIRONMENT, ROOT, need, python

ENDLESS = "sum([sum([j*k for j in 1..100000]) for k in 1..100000])"
PRINT_PID = """
import designant
from designant.connection import connection
print(connection().process.pid, flush=True)
"""


def has_ended(pid):
    for _ in range(600):
        try:
            if ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return True
        except OSError:
            return True
        time.sleep(0.1)
    os.kill(pid, signal.SIGKILL)
    return False


class Process(unittest.TestCase):
    def test_ctrl_c_stops_the_work_and_keeps_the_definitions(self):
        designant.eval("kept = 7")
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        with mock.patch("designant.connection.PATIENCE", 60):
            self.assertRaises(KeyboardInterrupt, designant.eval, ENDLESS)
        self.assertEqual(designant.eval("kept").value, 7)

    def test_a_dead_process_is_an_error_once(self):
        session = designant.Session()
        threading.Timer(0.2, connection().process.kill).start()
        self.assertRaisesRegex(designant.ProcessError, "signal 9", designant.eval, ENDLESS)
        self.assertEqual(designant.eval("1 + 1").value, 2)
        self.assertRaisesRegex(designant.ProcessError, "are lost", session.eval, "1")

    @unittest.skipUnless(sys.platform == "linux", "it reads /proc")
    def test_none_is_left_behind(self):
        self.assertTrue(has_ended(int(python("-c", PRINT_PID))))
        command = [sys.executable, "-c", f"{PRINT_PID}designant.eval({ENDLESS!r})"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, env=ENVIRONMENT) as client:
            pid = int(client.stdout.readline())
            time.sleep(1)
            client.kill()
        self.assertTrue(has_ended(pid))

    def test_threads_and_forks(self):
        with ThreadPoolExecutor(4) as pool:
            squares = pool.map(lambda k: designant.eval(f"{k}^2").value, range(20))
        self.assertEqual(list(squares), [k * k for k in range(20)])
        script = (
            "import designant, os, sys; designant.eval('x = 5')\n"
            "if os.fork() == 0: sys.exit(print(designant.eval('x = 6; x')))\n"
            "os.wait(); print(designant.eval('x'))"
        )
        self.assertEqual(python("-c", script).split(), ["6", "5"])

    def test_a_wrong_command(self):
        designant.close()
        for command, message in [("/no/such/file", "no such command"), ("false", "status 1")]:
            with mock.patch.dict(os.environ, DESIGNANT=command):
                self.assertRaisesRegex(designant.ProcessError, message, designant.eval, "1")


class Installation(unittest.TestCase):
    def test_pip_needs_no_network_and_the_client_no_other_package(self):
        need("pip")
        bare = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "DESIGNANT")}
        script = "import designant as d; print(d.eval('1/3 + 1/6'), d.command.find_command())"
        with tempfile.TemporaryDirectory() as site:
            python("-m", "pip", "install", "--no-index", "--target", site, CLIENT, env=bare)
            printed = python("-S", "-c", script, env=bare, cwd=site)
        self.assertRegex(printed, "^1/2 ")
        self.assertIn(str(ROOT / "dist"), printed)
