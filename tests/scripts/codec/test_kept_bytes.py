"""What release 1.0.0 gave as bytes, or took from a scenario, now that it has a table or new names."""
import copy
import json

import pytest

from support import sentences as s
from support.programs import aiswm, decode, encode, fields, frames, tshark
from support.tables import flatten, layouts, random_messages

HELLO = s.padded(s.header(367, 29) + s.pack((1, 6), (26, 10)) + s.sixbit("HELLO"))


def encoded(messages, *options):
    return list(s.messages_in("\n".join(encode(({"ais": ais} for ais in messages), *options))))


def decoded(messages):
    return [message["ais"] for message in decode(s.log_of(messages))]


def in_hex(bits):
    return int(s.padded(bits), 2).to_bytes((len(bits) + 7) // 8, "big").hex()


def bodies():
    """(bits, where the bytes start) of each table that has them: whole, cut, too long, and noise."""
    for name, bits in random_messages(2):
        layout = layouts()[name]
        rows = layout.application["rows"] if layout.application else layout.rows
        if any(row["op"] == "body" for row in rows):
            start = {6: 88, 8: 56, 28: 38}[layout.type] + 8 * (rows[0]["op"] == "field" and layout.type != 28)
            for variant in bits, bits[:-7], (bits + "10110011101")[:1060], bits[:start] + bits[:start - 1:-1]:
                yield variant, start


def test_the_bytes_are_there_and_alone_encode_to_the_same_bits(capture):
    originals, starts = zip(*bodies())
    rows = fields(capture(map(s.sentence, originals)), "ais.data ais.data_bits ais.seaway.data ais.seaway.data_bits")
    alone = []
    for bits, start, ais, row in zip(originals, starts, decoded(originals), rows, strict=True):
        key = "ais.seaway.data" if "seaway" in ais else "ais.data"
        given = {name: value for name, _, value in flatten({"ais": ais})}
        assert (given[key], given[key + "_bits"]) == (in_hex(bits[start:]), len(bits) - start)
        assert {name: [value.replace(":", "") for value in found] for name, found in row.items() if found} == {
            key: [given[key]], key + "_bits": [str(len(bits) - start)]}
        alone.append({name[4:]: value for name, value in given.items() if name.startswith(key) or name[4:] in
                      "type repeat src_mmsi seq dst_mmsi retransmit dac fi seaway.id".split()})
        alone[-1].pop("data_digest", None)
    assert len(originals) > 300 and encoded(alone) == list(originals)


def test_a_faulty_body_comes_back_whole_with_no_flag():
    originals = [bits for bits, _ in bodies()]
    assert encoded(decoded(originals)) == originals


def test_a_new_table_uses_no_old_name_but_the_header_s(capture):
    file = capture(s.sentence(bits + "00") for bits, _ in list(bodies())[::4])
    for row in fields(file, "ais.type ais.seaway.id ais.spare ais.padding"):
        assert row["ais.padding"] == []
        assert len(row["ais.spare"]) == (row["ais.type"] != ["28"]) + len(row["ais.seaway.id"])


def test_whichever_of_the_bytes_and_the_fields_was_edited_counts():
    original, = decoded([HELLO])
    assert original["data_digest"] == 162081199  # users store it
    field, data, fewer = (copy.deepcopy(original) for _ in range(3))
    field["linked"]["text"] = "BYE"
    data["data"] = "041b" + data["data"][4:]
    del fewer["linked"]["linkage_id"]
    assert [(ais["linked"]["linkage_id"], ais["linked"]["text"])
            for ais in decoded(encoded([field, data, fewer]))] == [(26, "BYE"), (27, "HELLO"), (0, "HELLO")]


def test_bytes_and_fields_that_agree_need_no_digest():
    spare_set = HELLO[:-1] + "1"
    assert encoded([{"src_mmsi": s.STATION, "data": in_hex(spare_set[56:]),
                     "linked": {"linkage_id": 26, "text": "hello"}}]) == [spare_set]


@pytest.mark.parametrize("change, words", [
    ({"data": "041b20530c3c", "linked": {"version": 1, "linkage_id": 26, "text": "BYE"}}, "ais.data: differs"),
    ({"data_digest": None, "linked": {"text": "BYE"}}, "give only the data, or only the fields"),
    ({"linked": {"version": 1, "linkage_id": 26, "text": "HELLO", "txet": ""}}, "ais.linked.txet: unknown key"),
    ({"data": None, "data_bits": None, "data_digest": None, "linked": {"txet": ""}}, "version, linkage_id, text")],
    ids=["both edited", "no digest", "a wrong key beside the bytes", "a wrong key alone"])
def test_nothing_is_silently_passed_over(change, words):
    ais = {**decoded([HELLO])[0], **change}
    assert words in aiswm("encode", stdin=json.dumps({"ais": ais}), status=1).err


def report(**given):
    return {"met": {"report": [given]}}


def notice(name):
    return {"dac": 367, "area": {"notice": name}}


# Each with what 1.0.0 made of it.
SCENARIOS = [
    ({"dac": 1, "fi": 40}, "80000000J0"),
    ({"dst_mmsi": 1, "dac": 1, "fi": 3}, "60000000000404<"),
    ({"dac": 367, "fi": 29, "data": "ff"}, "8000001KoOt"),
    ({"seaway": {"id": 4, "data": "ff"}}, "8000001KP@Cw"),
    ({"dac": 366, "seaway": {"id": 3, "data": "ff"}}, "8000001KPP?w"),
    ({"dac": 366, "fi": 1, "seaway": {"id": 3}}, "8000001KP@<0Ht0000000Dech:JP@800000"),
    ({"dst_mmsi": 1, "area": {"notice": 1}}, "60000000000405L0080iqwwv1Bng0ab11000000"),
    # It wrote an acknowledgement flag too, which a text in message 25 does not have.
    ({"type": 25, "dst_mmsi": 1, "dac": 1, "fi": 0, "text": {"text": "A"}}, "I00000<000040@000P"),
    ({"type": 26, "wm": {"type": 12}}, "J000005K`h0h000001Sh00000"),
    (notice("bridge closed"), "8000001KmP@0m037Wwwp0kj=H3@B50P00000"),
    (notice("bridge partly open"), "8000001KmP@0mP37Wwwp0kj=H3@B50P00000"),
    (notice("security alert, level 2"), "8000001KmP@0LP37Wwwp0kj=H3@B50P00000"),
    (notice("sunken vessel"), "8000001KmP@0h037Wwwp0kj=H3@B50P00000"),
    (report(type=0, owner="hydrographic office"), "8000001Kp@1Sh00kj=H3@B503r@P"),
    (report(type=2, forecast_duration="not available"), "8000001KpB1Sh1ruFRl3mre0<NOp"),
    (report(type=3, level_type="absolute"), "8000001KpC1Sh1P03L4000iqwP00"),
    (report(type=5), "8000001KpE1Sh00000;D0000;D00"),
    (report(type=8), "8000001KpH1Sh1;=OMC5uP000000"),
    (report(type=9, precipitation="other", dew_point="no value"), "8000001KpI1Sh100OUGhjN?d0000"),
    (report(type=10, gap_trend="falling"), "8000001KpJ1Sh00000@006?00000"),
    (report(type=11), "8000001KpK1Sh1ruFP0NgE`iqwP0"),
]


def test_scenarios_encode_to_the_bits_that_they_did():
    assert [s.armour(bits)[0] for bits in encoded(ais for ais, _ in SCENARIOS)] == [old for _, old in SCENARIOS]


def test_the_one_name_that_has_moved_to_another_number():
    sent = encoded({"dac": dac, "area": {"notice": "Restricted: no fishing"}} for dac in (1, 367))
    assert [ais["area"]["notice"] for ais in decoded(sent)] == [32, 33]


def test_filters_take_old_and_new_names_and_a_column_shows_both(capture):
    file = capture(map(s.sentence, encoded([notice(106), report(type=3, level_type=1), notice(110)])))
    assert frames(file, 'ais.area.notice == "Bridge closed" || ais.met.report.level_type == "Absolute"') == [1, 2]
    assert frames(file, 'ais.area.notice == "Bridge, gate or lock closed" '
                        '|| ais.met.report.level_type == "Water depth"') == [1, 2]
    columns = tshark(file, "-o", 'gui.column.format:"Notice","%Cus:ais.area.notice"')
    assert [line.strip() for line in columns.splitlines()] == [
        "Bridge closed / Bridge, gate or lock closed", "", "Bridge, gate or lock out of action"]
