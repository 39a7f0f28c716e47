import json
import re
import socket
import sys
from urllib.parse import urlsplit

import pytest

from checker.web.exchange import MAX_CASE_REQUEST_BYTES, MAX_FILES, MAX_VERIFY_REQUEST_BYTES
from tests.cases import data, run
from tests.web.workbench import ORIGIN, PASSPHRASE, PORT, verdict_in

POSTS = ["/ui/open", "/ui/update", "/ui/case.json", "/ui/dossier.pdf", "/ui/verify"]


@pytest.mark.parametrize("host", [f"other.test:{PORT}", "127.0.0.1:1", "127.0.0.1", f"localhost.other.test:{PORT}", ""])
@pytest.mark.parametrize("path", ["/", "/static/case.js", "/certificate.pem"])
def test_another_host_is_refused(client, host, path):
    assert client.get(path, headers={"Host": host}).status_code == 403


def test_localhost_is_our_host_too(client):
    assert client.get("/", headers={"Host": f"localhost:{PORT}"}).status_code == 200


@pytest.mark.parametrize("origin", [None, "null", "http://other.test", "http://127.0.0.1:1", f"{ORIGIN}.other.test"])
@pytest.mark.parametrize("path", POSTS)
def test_only_our_own_pages_may_post(client, origin, path):
    headers = {"Origin": origin} if origin else {}
    assert client.raw.post(path, base_url=ORIGIN, headers=headers, json={"draft": client.example()}).status_code == 403


@pytest.mark.parametrize("path", ["/", "/case", "/verify", "/nowhere"])
def test_pages_have_a_strict_policy_and_need_nothing_that_it_forbids(client, path):
    response = client.get(path)
    policy = dict(part.split(" ", 1) for part in response.headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == policy["base-uri"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}
    assert response.headers["X-Content-Type-Options"] == "nosniff"
    assert not re.search(r"<style|\sstyle=|\son\w+=|<script(?![^>]*src=)|(src|href)=\"(\w+:|//)", response.text)


@pytest.mark.parametrize("path", POSTS)
def test_too_large_a_request_is_refused_unread(client, path):
    limit = MAX_VERIFY_REQUEST_BYTES if path == "/ui/verify" else MAX_CASE_REQUEST_BYTES
    claim = {"CONTENT_LENGTH": str(limit + 1), "CONTENT_TYPE": "multipart/form-data; boundary=x"}
    response = client.post(path, data=b"x", environ_overrides=claim)
    assert response.status_code == 413
    assert f"at most {limit // 2**20} MB" in response.json["errors"][0]


def test_files_are_bounded_in_size_and_number(client):
    assert "big.yaml: is larger than the limit of 1 MB" in client.open("big.yaml", b"#" * 2**21).json["errors"]
    assert client.upload("/ui/open", case={f"{n}.yaml": b"x" for n in range(MAX_FILES + 1)}).status_code == 413


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        '{"draft": 1}',
        "[" * 100_000,
        '{"draft": {"a": ' + "[" * 50 + "]" * 50 + "}}",
        json.dumps({"draft": {"tubes": [{}] * 51}}),
        json.dumps({"draft": {}, "pinned": {"a": [0] * 50_000}}),
        json.dumps({"draft": {}, "action": {"verb": "remove", "path": ["tubes", 3]}}),
        json.dumps({"draft": {}, "action": {"verb": "add", "path": ["title"]}}),
        json.dumps({"draft": {"tubes": [{}] * 50}, "action": {"verb": "add", "path": ["tubes"]}}),
    ],
    ids=lambda body: body[:40],
)
def test_a_request_that_is_no_visit_gets_a_message(client, body):
    response = client.post("/ui/update", data=body)
    assert response.status_code == 400
    assert response.json["errors"]


def test_no_path_that_a_request_or_a_case_names_is_read(client, tmp_path, monkeypatch):
    (tmp_path / "private.toml").write_text("id = 'private'")
    (tmp_path / "private.yaml").write_text(json.dumps(data()))
    monkeypatch.chdir(tmp_path)
    read = []
    sys.addaudithook(lambda event, details: event == "open" and "private." in str(details[0]) and read.append(details))

    for name in ("private.toml", str(tmp_path / "private.toml")):
        case = json.dumps(data({"law.own_packs": [{"file": name}]})).encode()
        draft = client.open(str(tmp_path / "case.json"), case).json["draft"]
        reply = client.update(draft, section="law")
        assert verdict_in(reply) == "none"
        assert "reads no file by its name" in reply["marks"]["f-law-own_packs-0-file"]["note"]
        assert client.download("dossier.pdf", draft).status_code == 400
    assert client.post("/ui/open", data={"example": str(tmp_path / "private")}).status_code == 404
    assert client.post("/ui/open", data={"case": "private.yaml"}).status_code == 400
    assert client.post("/ui/verify", data={"dossier": "private.yaml", "trust": "private.toml"}).status_code == 400
    assert client.get("/static/../page.html").status_code == 404
    assert read == []


def test_the_server_listens_on_loopback_only(address):
    from checker.web.server import listen

    assert urlsplit(address).hostname == "127.0.0.1"
    with listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_port_in_use_gets_a_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("serve", "--port", port, "--no-browser")
    assert result.exit_code == 2
    assert f"Port {port} is in use" in result.stderr


def test_a_wrong_passphrase_stops_the_server_from_starting(key_file):
    result = run(
        "serve", "--port", 0, "--no-browser", "--key", key_file, env={"TUNNELCHECK_PASSPHRASE": PASSPHRASE[1:]}
    )
    assert result.exit_code == 2
    assert "passphrase" in result.stderr
