"""A link never holds a table that could not be read, whichever step refused it."""

import json

import pytest

from serialcount.drafts.link import read_link
from serialcount.web.bridge import Bridge


def reply_to(text):
    return json.loads(Bridge().handle(json.dumps(["show", {"draft": {"serials": text}}])))


@pytest.mark.parametrize(
    "text",
    [
        'serial,note\n15,"secret\n14,x\n3,y\n',
        "    serial  k\n0  15  secret\n..  ... ..\n9  14  a",
        "turret,gun,note\n15,70,secret\n14,90,x",
        '[{"serial": 15, "note": "secret"}',
    ],
)
def test_a_refused_table_has_no_link(text):
    reply = reply_to(text)
    assert reply["error"]
    assert not reply["linkable"]


def test_a_list_with_a_mistake_keeps_its_link():
    reply = reply_to("15, 1O, 3")
    assert reply["error"]
    assert read_link(reply["link"]) == {"serials": "15, 1O, 3"}
