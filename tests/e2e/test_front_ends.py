"""Every front end makes the same receipt of a dump, in every form."""

import base64
import json
import os
import subprocess
from pathlib import Path

import pytest
import tearoff

ROOT = Path(__file__).parents[2]
JOB = b"\x1b@\x1bE\x01Caf\x82\x1bE\x00 2.40\n\x1dVA\x00left over"
XML = (ROOT / "fixtures/web/02-py-receipt.xml").read_bytes()
DUMPS = {
    "raw": JOB,
    "hex": JOB.hex(" ").encode(),
    "hexdump": b"".join(b"%08x: %s\n" % (at, JOB[at : at + 16].hex(" ", -2).encode()) for at in range(0, len(JOB), 16)),
    "base64": base64.b64encode(JOB),
    "escaped": repr(JOB).encode(),
    "decimal": str(list(JOB)).encode(),
    "percent": "".join(f"%{byte:02X}" for byte in JOB).encode(),
    "named": b"<ESC>@<ESC>E<SOH>Cafe 2.40<LF><GS>VA<NUL>",
    "reencoded": JOB.decode("latin-1").encode(),
    "xml": XML,
}
IN_JAVASCRIPT = """
import { readFileSync } from "node:fs";
import { listCommands, render } from "tearoff";
const dump = readFileSync(0);
const options = JSON.parse(process.argv[1]);
const receipt = JSON.parse((await render(dump, options)).json());
console.log(JSON.stringify([receipt, await listCommands(dump, options)]));
"""


def command(dump, *arguments):
    ran = subprocess.run([os.environ["TEAROFF_BIN"], *arguments], input=dump, capture_output=True, check=False)
    return json.loads(ran.stdout)


def javascript(dump, **options):
    node = ["node", "--input-type=module", "-e", IN_JAVASCRIPT, json.dumps(options)]
    return json.loads(subprocess.run(node, input=dump, cwd=ROOT / "js", capture_output=True, check=True).stdout)


def test_there_is_a_dump_in_each_form():
    with pytest.raises(ValueError, match="choose one of") as refusal:
        tearoff.render(b"", input="morse")
    assert {"auto", *DUMPS} == set(str(refusal.value).split("choose one of ")[1].split(", "))


@pytest.mark.parametrize("form", DUMPS)
@pytest.mark.parametrize("reading", ["named", "auto", "raw"])
def test_the_command_the_server_python_and_javascript_agree(server, form, reading):
    dump = DUMPS[form]
    name = form if reading == "named" else reading
    receipt = command(dump, "render", "-", "--input", name, "--format", "json", "-o", "-")
    if reading == "named":
        assert receipt["sheets"][0]["cut"]

    assert json.loads(tearoff.render(dump, input=name).json()) == receipt
    job = json.loads(server.api(f"jobs?input={name}", dump))
    assert json.loads(server.api(f"jobs/{job['id']}.json")) == receipt
    listing = command(dump, "dump", "-", "--input", name, "--format", "json")
    assert javascript(dump, input=name) == [receipt, listing["commands"]]
    linted = command(dump, "lint", "-", "--input", name, "--format", "json")
    assert {it["code"] for it in linted["files"][0]["diagnostics"]} == {it["code"] for it in receipt["diagnostics"]}


@pytest.mark.parametrize(("form", "taken_for"), [("raw", "raw"), ("hex", "raw"), ("xml", "xml")])
def test_the_libraries_take_bytes_for_the_job_itself(form, taken_for):
    receipt = command(DUMPS[form], "render", "-", "--input", taken_for, "--format", "json", "-o", "-")
    assert json.loads(tearoff.render(DUMPS[form]).json()) == receipt
    assert javascript(DUMPS[form])[0] == receipt


def test_a_width_may_be_that_of_a_roll_everywhere(server):
    receipt = command(JOB, "render", "-", "--width", "58mm", "--format", "json", "-o", "-")
    assert receipt["sheets"][0]["width"] == 384
    assert json.loads(tearoff.render(JOB, width="58mm").json()) == receipt
    assert javascript(JOB, width="58mm")[0] == receipt
    server.api("jobs", JOB)
    assert json.loads(server.api("jobs/1.json?width=58mm")) == receipt
