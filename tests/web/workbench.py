"""The workbench as its script talks to it, and as a person uses it."""

import copy
import io
import os
import re
import subprocess
import sys
from contextlib import contextmanager

PORT = 8742
ORIGIN = f"http://127.0.0.1:{PORT}"
PASSPHRASE = "a passphrase for tests"


class Client:
    def __init__(self, app):
        self.raw = app.test_client()

    def get(self, path, **options):
        return self.raw.get(path, base_url=ORIGIN, **options)

    def post(self, path, **options):
        return self.raw.post(path, base_url=ORIGIN, headers={"Origin": ORIGIN}, **options)

    def upload(self, path, fields=(), **files):
        """Each keyword is a file input, given as a dict of names and contents."""
        data = {key: [(io.BytesIO(content), name) for name, content in named.items()] for key, named in files.items()}
        return self.post(path, data=data | dict(fields), content_type="multipart/form-data")

    def open(self, name, content):
        return self.upload("/ui/open", case={name: content})

    def example(self, name="reference"):
        return copy.deepcopy(self.post("/ui/open", data={"example": name}).json["draft"])

    def update(self, draft, lang="en", **state):
        response = self.post(f"/ui/update?lang={lang}", json={"draft": draft, "with_form": True, **state})
        assert response.status_code == 200, response.json
        return response.json

    def act(self, draft, verb, *path, value=""):
        return self.update(draft, action={"verb": verb, "path": path, "value": value})["draft"]

    def download(self, name, draft, **state):
        return self.post(f"/ui/{name}", json={"draft": draft, **state})


def verdict_in(reply):
    return re.search(r'data-verdict="(\w+)"', reply["result"])[1]


@contextmanager
def serving(*options, port=0):
    command = [sys.executable, "-m", "checker", "serve", "--port", str(port), "--no-browser", *map(str, options)]
    environment = os.environ | {"TUNNELCHECK_PASSPHRASE": PASSPHRASE, "TUNNELCHECK_DEBUG": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


class Tab:
    """Fields are named by their path with hyphens, lists counted from 0: `tubes-0-length_m`."""

    def __init__(self, page, address):
        self.page, self.address, self.faults = page, address, []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda said: "Content Security" in said.text and self.faults.append(said.text))
        page.on("request", lambda sent: self.address in sent.url or self.faults.append(sent.url))

    def settle(self):
        self.page.wait_for_selector('#result[aria-busy="false"]')

    def example(self, name, lang="en"):
        self.page.goto(f"{self.address}?lang={lang}")
        self.click(f'button[value="{name}"]')

    def open(self, *files):
        self.page.goto(self.address)
        self.page.set_input_files("#case", files)
        self.settle()

    def click(self, selector):
        self.page.locator(selector).first.click()
        self.settle()

    def box(self, field):
        return self.page.locator(f"#f-{field}--box")

    def type(self, field, text):
        self.box(field).fill(text)
        self.settle()

    def text(self, selector):
        return self.page.locator(selector).text_content().strip()

    def note(self, field):
        return self.text(f"#f-{field}--note")

    def verdict(self):
        return self.page.get_attribute("#verdict", "data-verdict")

    def focused(self):
        return self.page.evaluate("document.activeElement.id || document.activeElement.name")

    def download(self, name, folder):
        self.page.click(f'.menu:has([data-download="{name}"]) summary')
        with self.page.expect_download() as download:
            self.page.click(f'[data-download="{name}"]')
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def verify(self, dossier, trust=()):
        """The outcome's sentence, and the status of each check."""
        self.page.goto(f"{self.address}verify")
        self.page.set_input_files("#dossier", dossier)
        self.page.set_input_files("#trust", trust)
        self.page.click("#check")
        outcome = self.text("#outcome")
        statuses = self.page.locator("tr[id^=check-] .status").all()
        return outcome, [status.get_attribute("class").split()[1] for status in statuses]
