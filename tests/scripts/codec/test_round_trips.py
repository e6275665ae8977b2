"""Decode then encode returns the same bits, and aiswm and tshark read the same values."""
import json

import pytest

from support import sentences as s
from support.programs import DATA, REAL_LOGS, aiswm, decode, encode, fields, needs_data, registered
from support.tables import fields_by_name, flatten, layout_of, random_messages


def encoded(messages, *options):
    return list(s.messages_in("\n".join(encode(messages, *options))))


def test_random_messages_of_every_table_come_back_bit_for_bit():
    names, originals = zip(*random_messages(60))
    decoded = decode(s.log_of(originals))
    assert [name for name, message in zip(names, decoded, strict=True)
            if layout_of(message["ais"]).name != name] == []
    for message in decoded:  # so that the fields are what is encoded
        if "data_digest" in message["ais"]:
            body = message["ais"].get("seaway", message["ais"])
            del body["data"], body["data_bits"]
    for name, original, again in zip(names, originals, encoded(decoded, "--allow-reserved"), strict=True):
        assert again == original, (name, s.sentence(original))


def test_random_messages_come_back_through_a_transmitter_s_sentences():
    decoded = decode(s.log_of(bits for name, bits in random_messages(5) if ":" in name or name in ("12", "14")))
    again = decode("\n".join(encode(decoded, "--transmitter", "--allow-reserved")))
    for before, after in zip(decoded, again, strict=True):
        assert after["aivdm"]["formatter"] == ("ABM" if "dst_mmsi" in before["ais"] else "BBM")
        assert after["ais"] == {key: value for key, value in before["ais"].items()
                                if key not in ("src_mmsi", "repeat", "retransmit")}


def test_an_application_s_keys_and_its_fi_are_enough_to_choose_it():
    originals = [bits for name, bits in random_messages(1)
                 if name.startswith(("6:1/", "8:1/")) and name not in ("8:1/16", "8:1/22")]  # US twins
    decoded = [{"ais": {key: value for key, value in message["ais"].items() if key not in ("type", "dac")}}
               for message in decode(s.log_of(originals))]
    assert encoded(decoded, "--allow-reserved") == originals


def slack_in(rows, bits, at, application, seen):
    """Walks a table over the bits. Lists (name, start, end) of the spare bits and texts in seen["slack"]."""
    for row in rows:
        op, storage = row["op"], (row["kind"] or {}).get("storage")
        width = row["bits"] if op in ("field", "slack") else len(bits) - at
        if op in ("field", "rest", "extension", "pad", "slack"):
            seen[row["name"]] = int(bits[at:at + width] or "0", 2)
            seen["slack"] += [(row["name"], at, min(at + width, len(bits)))] * (storage in ("text", "spare"))
            at += width
        elif op == "group":
            for _ in range(row["most"]):
                at = slack_in(row["rows"], bits, at, application, seen) if len(bits) - at > 12 else at
        elif op == "body":  # its bytes come back whole
            return len(bits)
        elif op == "choice":
            at = slack_in(row["cases"][-1][2], bits, at, application, seen)
        elif op == "inset":
            at = slack_in(row["rows"], bits[:-row["bits"]], at, application, seen)
        elif op == "switch":
            value = seen.get(row["name"], int(bits[139:140] or "0"))  # type 22 looks ahead
            cases = [case for case in row["cases"] if case[0] <= value <= case[1]] or row["cases"][-1:]
            at = slack_in(cases[0][2], bits, at, application, seen)
        elif op == "when":
            at = slack_in(row["rows" if len(bits) in (160, 162) else "others"], bits, at, application, seen)
        elif op == "application":
            at = slack_in(application["rows"], bits, at, None, seen) if application else len(bits)
        elif op == "block" or op == "optional" and len(bits) - at > 12:
            at = slack_in(row["rows"], bits, at, application, seen)
    return at


def without_slack(bits, ais):
    """The bits with the spare ones cleared, and each text's padding made @."""
    layout, seen = layout_of(ais), {"slack": []}
    end = slack_in(layout.rows, bits, 0, layout.application, seen)
    for name, start, stop in seen["slack"]:
        text = "" if name.endswith("spare") else "".join(
            chr(int(bits[i:i + 6], 2) + 64 * (bits[i] == "0")) for i in range(start, stop - 5, 6))
        ended = name == "ais.name_ext" and len(ais["name"]) <= 20  # all after an @ is padding
        text = "" if ended else text.split("@")[0].rstrip()
        text = text.lstrip() if name.startswith("ais.seaway.") else text
        bits = bits[:start] + s.sixbit(text).ljust(stop - start, "0") + bits[max(start, stop):]
    return bits[:end].rstrip("0")


@pytest.mark.slow
@needs_data
@pytest.mark.parametrize("log", REAL_LOGS)
def test_real_messages_come_back_but_for_spare_bits_and_padding(log):
    originals = sorted(set(s.messages_in((DATA / log).read_text("latin-1"))) - {""})
    pairs = [(bits, message) for bits, message in zip(originals, decode(s.log_of(originals)), strict=True)
             if set(message["findings"]) <= {"ais.wm.earlier_layout"}]
    assert len(pairs) > 0.6 * len(originals)
    for (original, message), again in zip(pairs, encoded(message for _, message in pairs), strict=True):
        assert without_slack(again, message["ais"]) == without_slack(original, message["ais"]), json.dumps(message)


def test_editing_one_value_changes_just_its_bits():
    message, = decode(s.sentence(s.queue(26, s.record(s.ADA), s.record(s.DAWN, chamber=1))))
    message["ais"]["wm"]["vessel"][1]["chamber"] = 2
    assert encoded([message]) == [s.queue(26, s.record(s.ADA), s.record(s.DAWN, chamber=2))]


def check_agreement(file):
    """Both ways: neither has a wire field that the other lacks."""
    types = dict(registered())
    decoded = [json.loads(line) for line in aiswm("decode", file).out.splitlines()]
    known = [fields_by_name(layout_of(m["ais"]).name) if layout_of(m["ais"]) else {} for m in decoded]
    flat = [list(flatten({"ais": message["ais"]})) for message in decoded]
    wire = [{name for name, row in rows.items() if row["op"] in ("field", "rest", "choice")
             and row["kind"]["storage"] != "spare"} - {"ais.data"} for rows in known]
    names = set().union(*wire) | {name for items in flat for name, _, _ in items}
    read = {"FT_STRING": str, "FT_BYTES": lambda text: text.replace(":", ""),
            "FT_DOUBLE": lambda text: pytest.approx(float(text), abs=6e-8)}
    for items, own, row in zip(flat, wire, fields(file, " ".join(names), "-Yais"), strict=True):
        for name in own | {name for name, _, _ in items if not name.endswith("_code")}:
            assert [value for key, _, value in items if key == name] == [
                read.get(types[name], int)(text) for text in row[name]], name
        assert all(str(value) in row[name] for name, _, value in items if name.endswith("_code"))


@pytest.mark.slow
def test_aiswm_and_tshark_agree_on_random_messages(capture):
    check_agreement(capture(s.log_of(bits for _, bits in random_messages(20)).splitlines()))


@pytest.mark.slow
@needs_data
@pytest.mark.parametrize("log", REAL_LOGS)
def test_aiswm_and_tshark_agree_on_real_messages(converted, log):
    check_agreement(converted(DATA / log))
