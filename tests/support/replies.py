"""What the page would show for a draft, without a browser."""

import json

from serialcount.web.bridge import Bridge
from tooling.languages import COMPILED


def catalogue_of(code):
    """Return a language's catalogue as the build compiled it, or None for English."""
    return None if code == "en" else (COMPILED / f"engine-{code}.mo").read_bytes()


class Screen:
    """The reply to a draft, and any of its panels."""

    def __init__(self, draft, catalogue=None):
        self.draft, self._bridge = draft, Bridge()
        self._bridge.use_language(catalogue)
        self.reply = self.ask("show")
        self.error = self.reply["error"]

    def ask(self, action, **more):
        request = json.dumps([action, {"draft": self.draft, **more}])
        return json.loads(self._bridge.handle(request))

    def __getitem__(self, name):
        """Return the blocks of a region or a panel. A panel's refusal is its one block."""
        if name in self.reply["regions"]:
            return self.reply["regions"][name]
        assert name in self.reply["panels"], (name, self.error)
        found = self.ask("panel", name=name)
        return [found["error"]] if "error" in found else found["blocks"]

    @property
    def question(self):
        return self.reply["hints"]["question"]

    @property
    def items(self):
        """The items of the receipt, by key."""
        return {item["key"]: item for item in self["receipt"][0]["items"]}

    @property
    def receipt(self):
        return " · ".join(item["label"] for item in self.items.values())

    @property
    def troubles(self):
        """The refusal, or else the warnings."""
        if self.error:
            return [self.error]
        shown = (block for item in self.items.values() for block in item["blocks"])
        return [block for block in shown if block["type"] == "warning"]

    @property
    def findings(self):
        shown = (block for item in self.items.values() for block in item["blocks"])
        return [each for block in shown for each in block.get("findings", ())]

    @property
    def median(self):
        return json.loads(self["headline"][0]["parts"][1]["value"])

    def words(self, name):
        """Return the sentences of a region or a panel."""
        texts = (block["parts"] for block in self[name] if block["type"] == "text")
        return ["".join(x if isinstance(x, str) else x["text"] for x in parts) for parts in texts]

    def after(self, remedy):
        changed = self.draft | remedy["changes"]
        return Screen({key: entry for key, entry in changed.items() if entry is not None})
