"""Drive the system's Firefox by WebDriver BiDi. Playwright needs a Firefox of its own making."""

import base64
import itertools
import json
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import websocket

NAMES = ("firefox-esr", "firefox")
MISSING = f"Firefox is not installed: none of {', '.join(NAMES)} is on the PATH."
PATIENCE = 120


def find():
    return next(filter(None, map(shutil.which, NAMES)), None)


class Session:
    """The connection to one running Firefox."""

    def __init__(self, socket):
        self.socket, self.numbers = socket, itertools.count()
        self.send("session.new", capabilities={})

    def send(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv())).get("id") != number:
            continue
        if reply["type"] == "error":
            raise RuntimeError(f"{method}: {reply['message']}")
        return reply["result"]

    @contextmanager
    def new_tab(self):
        """A tab that shares no storage with any other."""
        user = self.send("browser.createUserContext")
        yield Tab(self.send, self.send("browsingContext.create", type="tab", **user)["context"])
        self.send("browser.removeUserContext", **user)


class Tab:
    """As much of Playwright's page as the tests that run in both browsers use."""

    def __init__(self, send, context):
        self.send, self.context = send, context

    def command(self, name, **params):
        return self.send(f"browsingContext.{name}", context=self.context, **params)

    def goto(self, url):
        self.command("navigate", url=url, wait="complete")

    def reload(self):
        self.command("reload", wait="complete")

    def go_back(self):
        self.command("traverseHistory", delta=-1)

    def go_forward(self):
        self.command("traverseHistory", delta=1)

    def set_viewport_size(self, size):
        self.command("setViewport", viewport=size)

    def screenshot(self):
        return base64.b64decode(self.command("captureScreenshot")["data"])

    def evaluate(self, code, argument=None):
        """The value of an expression, or of a function at `argument`."""
        call = f"""(async () => {{
          const value = ({code});
          const result = typeof value === "function" ? value({json.dumps(argument)}) : value;
          return JSON.stringify((await result) ?? null);
        }})()"""
        target = {"context": self.context}
        done = self.send("script.evaluate", expression=call, target=target, awaitPromise=True)
        if done["type"] != "success":
            raise RuntimeError(done["exceptionDetails"]["text"])
        return json.loads(done["result"]["value"])

    @property
    def mouse(self):
        return self

    def click(self, x, y):
        steps = [{"type": "pointerMove", "x": round(x), "y": round(y)}]
        steps += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        actions = [{"type": "pointer", "id": "mouse", "actions": steps}]
        self.send("input.performActions", context=self.context, actions=actions)


@contextmanager
def launched():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [find(), "--headless", "--profile", profile, "--remote-debugging-port", "0"]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            socket = websocket.create_connection(_address(profile), PATIENCE, suppress_origin=True)
            yield Session(socket)
            socket.close()
        finally:
            process.terminate()
            process.wait()


def _address(profile):
    """Firefox chooses a free port, and writes it in the profile."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        try:
            server = json.loads(Path(profile, "WebDriverBiDiServer.json").read_bytes())
            return f"ws://{server['ws_host']}:{server['ws_port']}/session"
        except (OSError, ValueError):
            time.sleep(0.1)
    raise TimeoutError("Firefox did not start.")
