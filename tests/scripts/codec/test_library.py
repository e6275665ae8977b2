"""The codec in other people's programs: ais_wm_write, the test vectors, the examples and CMake."""
import ctypes as c
import json
import platform
import random
import re

import pytest

from support import sentences as s
from support.programs import BUILD, ROOT, decode, encode, run
from support.tables import random_messages

EXAMPLES = ROOT / "examples"
VECTORS = [json.loads(line) for line in (EXAMPLES / "waterways-vectors.jsonl").read_text().splitlines()]
VALID = [vector for vector in VECTORS if not vector["finding"]]
RECORD = "mmsi day hour minute status chamber direction lockage_type".split()
CODES = range(1000000000, 1000000004)
RESERVED, TRANSMITTER = 1, 2


# ---- An encoder from the specification, which shares nothing with the codec ----

def bits_of(ais):
    wm = ais["wm"]
    bits = s.waterways(wm["linkage_id"], wm["type"], wm["subtype"], source=ais["src_mmsi"], repeat=ais["repeat"],
                       to=ais.get("dst_mmsi"), seq=ais.get("seq"), retransmit=ais.get("retransmit"))
    if wm["subtype"] == 1:
        bits += s.pack((round(wm.get("lon", 181) * 600000), 28), (round(wm.get("lat", 91) * 600000), 27),
                       (wm["orientation"], 9)) + s.sixbit(wm["description"])
    return s.padded(bits + "".join(s.record(*map(record.get, RECORD)) for record in wm.get("vessel", [])))


def for_a_transmitter(ais):
    addressed = "dst_mmsi" in ais
    payload, fill = s.armour(bits_of(ais)[72 if addressed else 40:])
    parts = re.findall(".{1,48}" if addressed else ".{1,58}", payload)
    kind, fields = ("ABM", f"{ais['seq']},{ais['dst_mmsi']:09},0,6") if addressed else ("BBM", "0,0,8")
    return [s.sealed(f"AI{kind},{len(parts)},{n},{fields},{part},{fill if n == len(parts) else 0}")
            for n, part in enumerate(parts, 1)]


# ---- The library, as a program in another language calls it ----

def struct(*members):
    """Each is (names set off by spaces, their type)."""
    return type("struct", (c.Structure,), {"_fields_": [(name, kind) for names, kind in members
                                                        for name in names.split()]})


Vessel = struct(("mmsi", c.c_uint32), ("kind owner " + " ".join(RECORD[1:]), c.c_int))
Wm = struct(("linkage_id type subtype", c.c_int), ("earlier_layout bad_length has_position", c.c_bool),
            ("lon lat", c.c_double), ("record_count vessel_count", c.c_int), ("vessels", Vessel * 104))
Draft = struct(("source destination", c.c_uint32), ("repeat sequence", c.c_int), ("retransmit", c.c_bool), ("wm", Wm),
               ("has_orientation", c.c_bool), ("orientation", c.c_int), ("description", c.c_char_p))
Bits = struct(("length", c.c_size_t), ("bytes", c.c_uint8 * 520))
Envelope = struct(("kind sequence type", c.c_int), ("destination", c.c_uint32), ("channel", c.c_char))
Error = struct(("name", c.c_char_p), ("record", c.c_uint), ("text", c.c_char * 1024))
Span = struct(("text", c.c_char_p), ("length", c.c_size_t))


@pytest.fixture(scope="module")
def library():
    loaded = c.CDLL(BUILD / "codec/libaiswm.so")
    loaded.ais_wm_write.restype = loaded.ais_wm_read.restype = loaded.ais_decode.restype = c.c_bool
    return loaded


def draft_of(ais):
    wm, records = ais["wm"], ais["wm"].get("vessel", [])
    return Draft(ais["src_mmsi"], ais.get("dst_mmsi", 0), ais["repeat"], ais.get("seq", 0), ais.get("retransmit", 0),
                 Wm(wm["linkage_id"], wm["type"], wm["subtype"], has_position="lon" in wm, lon=wm.get("lon", 0),
                    lat=wm.get("lat", 0), record_count=len(records), vessels=tuple(Vessel(**r) for r in records)),
                 wm.get("orientation", 360) != 360, wm.get("orientation", 0),
                 wm["description"].encode() if "description" in wm else None)


def write(library, draft, flags=0):
    """The bits, or for a transmitter the sentences, or the error."""
    bits, envelope, error, sentence = Bits(), Envelope(), Error(), c.create_string_buffer(128)
    if not library.ais_wm_write(c.byref(draft), flags, c.byref(bits), c.byref(envelope), c.byref(error)):
        return f"{error.name.decode()}, record {error.record}: {error.text.decode()}"
    if not flags & TRANSMITTER:
        return s.pack(*((byte, 8) for byte in bits.bytes))[:bits.length]
    envelope.channel, envelope.sequence, lines = b"0", max(envelope.sequence, 0), []
    for number in range(library.ais_sentence_count(c.byref(bits), c.byref(envelope))):
        library.ais_write_sentence(c.byref(bits), c.byref(envelope), b"AIABM" if envelope.destination else b"AIBBM",
                                   number + 1, sentence)
        lines.append(sentence.value.decode())
    return lines


def read(library, bits):
    (payload, fill), message, wm = s.armour(bits), (c.c_int64 * 8192)(), Wm()
    assert library.ais_decode(message, Span(payload.encode(), len(payload)), fill, None)
    assert library.ais_wm_read(message, c.byref(wm))
    return wm


def random_message(chance):
    def within(least, most):
        return chance.choice([least, most, chance.randint(least, most), chance.randint(least, most)])

    def record(mmsi):
        return dict(zip(RECORD, [mmsi, *(within(0, most) for most in (31, 24, 60, 1, 7, 1, 9))]))

    wm = {"linkage_id": within(0, 1023), "type": within(0, 12), "subtype": within(0, 1)}
    if wm["subtype"] == 0:
        mmsis = [chance.choice([within(1, 999999999), chance.choice(CODES)]) for _ in range(within(0, 7))]
        wm["vessel"] = [record(mmsi) for mmsi in mmsis or [0]]
    else:
        wm |= {"orientation": within(0, 360), "description": "".join(chr(within(32, 95)) for _ in range(within(1, 30)))}
        if within(0, 3):
            wm |= {"lon": within(-108000000, 108000000) / 600000, "lat": within(-54000000, 54000000) / 600000}
    address = {"dst_mmsi": within(1, 999999999), "seq": within(0, 3), "retransmit": within(0, 1)}
    return {"src_mmsi": within(0, 999999999), "repeat": within(0, 3), "wm": wm, **chance.choice([{}, address])}


def members(wm):
    return (wm.linkage_id, wm.type, wm.subtype, wm.has_position, round(wm.lon, 9), round(wm.lat, 9),
            [[getattr(vessel, name) for name in RECORD] for vessel in wm.vessels[:wm.record_count]])


def test_write_and_read_undo_each_other_and_give_the_bits_of_aiswm_encode(library):
    messages = list(map(random_message, [random.Random(35)] * 1000))
    encoded = s.messages_in("\n".join(encode({"ais": ais} for ais in messages)))
    for ais, bits in zip(messages, encoded, strict=True):
        draft = draft_of(ais)
        assert write(library, draft) == bits == bits_of(ais)
        assert write(library, draft, TRANSMITTER) == for_a_transmitter(ais)
        again = read(library, bits)
        assert members(again) == members(draft.wm)
        draft.wm = again
        assert write(library, draft) == bits


def queue(*vessels, count=None, **rest):
    return Draft(wm=Wm(26, 12, record_count=len(vessels) if count is None else count, vessels=vessels), **rest)


def test_a_kind_stands_for_its_code(library):
    by_kind = write(library, queue(Vessel(s.ADA), *(Vessel(kind=kind) for kind in (2, 3, 4, 5))))
    assert [vessel.mmsi for vessel in read(library, by_kind).vessels[:5]] == [s.ADA, *CODES]


@pytest.mark.parametrize("draft, error", [
    (queue(Vessel(s.ADA), Vessel(s.DAWN, hour=25)), "ais.wm.vessel.hour, record 2: 25 is reserved; allowed: 0 to 23"),
    (queue(Vessel(s.ADA, chamber=-1)), "ais.wm.vessel.chamber, record 1: -1 is not valid; allowed: 1 to 7"),
    (queue(Vessel(s.ADA), source=10**9), "ais.src_mmsi, record 0: 1000000000 is not valid; allowed: 0 to 999999999"),
    (queue(Vessel(s.ADA), destination=s.ADA, sequence=4), "ais.seq, record 0: 4 is not valid; allowed: 0 to 3"),
    (queue(Vessel(s.ADA), count=0), "ais.wm.vessel, record 0: record_count is 0; allowed: 1 to 7"),
    (queue(count=10**6), "ais.wm.vessel, record 0: record_count is 1000000; allowed: 1 to 7"),
    (queue(Vessel(s.ADA), count=2), 'ais.wm.vessel.mmsi, record 2: 0 means "no vessels"'),
    (queue(Vessel(s.ADA, kind=4)), 'ais.wm.vessel.mmsi, record 1: 367001230 is not of the kind "ice or debris"'),
    (queue(Vessel(s.ADA), description=b"LOCK"), "ais.wm.description, record 0: unknown key for this message"),
    (Draft(wm=Wm(subtype=1, has_position=True, lat=float("nan"))), "ais.wm.lat, record 0: nan is not valid"),
    (Draft(wm=Wm(subtype=1), description="ÉCLUSE".encode()), 'ais.wm.description, record 0: character 1, "É"')])
def test_write_names_what_is_not_allowed(library, draft, error):
    assert write(library, draft).startswith(error)


# ---- The test vectors ----

def test_the_vectors_are_those_of_an_independent_encoder():
    for vector in VECTORS:
        bits = vector["bits"]
        assert (vector["length"], vector["sentences"]) == (len(bits), s.sentences(bits, sequence=0))
        assert vector["synthetic"] and (not vector["json"] or bits_of(vector["json"]["ais"]) == bits)
    assert [vector["transmitter"] for vector in VALID] == [for_a_transmitter(v["json"]["ais"]) for v in VALID]


def test_the_codec_writes_the_valid_vectors_and_refuses_the_others(library):
    decoded = decode("\n".join(line for vector in VECTORS for line in vector["sentences"]))
    assert [message["findings"] for message in decoded] == [[v["finding"]] if v["finding"] else [] for v in VECTORS]
    for vector in filter(lambda vector: vector["json"], VECTORS):
        written = write(library, draft_of(vector["json"]["ais"]))
        if vector["finding"]:
            refusal = run("aiswm", "encode", stdin=json.dumps(vector["json"]), status=1)
            assert "; allowed: " in written and written.split(",")[0] in refusal.err
        else:
            assert written == vector["bits"] and encode([vector["json"]]) == vector["sentences"]


def test_the_vectors_cover_what_the_manual_says():
    page = (ROOT / "docs/library.md").read_text()
    assert f"{len(VALID)} valid messages and {len(VECTORS) - len(VALID)} faulty" in page
    messages = [vector["json"]["ais"] for vector in VALID]
    bodies = [ais["wm"] for ais in messages]
    records = [record for wm in bodies for record in wm.get("vessel", [])]
    assert len({(ais["type"], ais["wm"]["subtype"]) for ais in messages}) == 4
    assert {len(wm["vessel"]) for wm in bodies if "vessel" in wm} == set(range(1, 8))
    assert len({len(wm["description"]) % 4 for wm in bodies if "description" in wm}) == 4
    assert len({(wm["lon"] > 0, wm["lat"] > 0) for wm in bodies if wm.get("lon")}) == 4
    for items, wanted in [
            (messages, {"repeat": [0, 3], "src_mmsi": [0, 999999999], "seq": [0, 3], "retransmit": [0, 1]}),
            (bodies, {"linkage_id": [0, 1023], "type": range(13), "lon": [-180, 180], "lat": [-90, 90],
                      "orientation": [0, 359, 360]}),
            (records, {"mmsi": [0, 1, 999999999, *CODES], "day": [0, 1, 31], "hour": [0, 23, 24], "minute": [0, 59, 60],
                       "status": [0, 1], "chamber": range(8), "direction": [0, 1], "lockage_type": range(10)})]:
        for key, values in wanted.items():
            assert set(values) <= {item.get(key) for item in items}, key


# ---- The examples, and the ways to build them ----

def assert_the_examples_work(folder):
    records = [dict(zip(RECORD, values)) for values in
               [(s.ADA, 15, 12, 5, 0, 1, 0, 6), (CODES[0], 15, 11, 48, 1, 1, 0, 0), (CODES[1], 15, 12, 20, 1, 0, 1, 0)]]
    sent = for_a_transmitter({"src_mmsi": 0, "repeat": 0,
                              "wm": {"linkage_id": 26, "type": 12, "subtype": 0, "vessel": records}})
    assert run(folder / "send_queue").out == sent[0] + "\r\n"
    feed = s.log_of([s.feature(1, "LOCK"), s.long_queue(2), s.queue(3, s.record(s.ADA, hour=25, status=0))])
    assert run(folder / "print_queues", stdin=feed + s.damaged(s.sentence(s.queue(4)))).out.splitlines() == [
        "link 2:", *(f"  vessel           30000002{n}  day 15 12:00" for n in range(7)),
        "link 3:", "  vessel           367001230  day 15 25:00, in the lock",
        "  finding: Hour of record 1 is 25, which is reserved; allowed: 0 to 23, or 24 (not available)"]


def test_the_examples():
    assert_the_examples_work(BUILD / "bin")


def built(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON", *options)
    run("cmake", "--build", folder, "--parallel", 2)
    return folder


@pytest.mark.slow
@pytest.mark.xdist_group("codec")
def test_a_project_finds_the_installed_codec(codec_alone, tmp_path):
    assert_the_examples_work(built(EXAMPLES, tmp_path, f"-DCMAKE_PREFIX_PATH={codec_alone}"))
    assert not (codec_alone / "bin").exists() and (codec_alone / "share/aiswm/waterways-vectors.jsonl").exists()


@pytest.mark.slow
def test_a_project_that_fetches_the_codec_gets_nothing_else(tmp_path):
    """The repository has only the codec's own files, so nothing else can be needed."""
    def git(*arguments):
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments, cwd=tmp_path / "aiswm")

    (tmp_path / "aiswm").mkdir()
    run("cp", "-r", ROOT / "CMakeLists.txt", ROOT / "codec", tmp_path / "aiswm")
    git("init")
    git("add", ".")
    git("commit", "-m", "Copy the codec")
    folder = built(EXAMPLES, tmp_path / "build", f"-DAISWM_GIT=file://{tmp_path}/aiswm")
    assert_the_examples_work(folder)
    assert [path.name for path in folder.rglob("lib*")] == ["libaiswm.a"]
    assert "\nCMAKE_BUILD_TYPE:STRING=\n" in (folder / "CMakeCache.txt").read_text()
    run("cmake", "--install", folder, "--prefix", tmp_path / "installed")
    assert not (tmp_path / "installed").exists()


def test_the_static_library_is_plain_code_with_its_own_names_that_allocates_nothing():
    archive = BUILD / "codec/libaiswm.a"
    symbols = re.findall(r"^[0-9a-f ]+ (\w) (\S+)$", run("nm", "-g", archive).out, re.M)
    assert ("T", "ais_wm_write") in symbols and ".gnu.lto_" not in run("objdump", "-h", archive).out
    assert [name for kind, name in symbols if not re.match("ais_|_", name)
            and not (kind == "U" and re.fullmatch("mem.*|bcmp|str(?!n?dup).*|vsnprintf", name))] == []


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the header's figures are for x86-64")
def test_each_call_takes_the_stack_that_the_header_says():
    logs = [*ROOT.glob("tests/cases/*.nmea"), *ROOT.glob("tests/cases/logs/*.log"), ROOT / "tests/pcaps/shore.nmea"]
    made = s.log_of([bits for _, bits in random_messages(5)] + [vector["bits"] for vector in VECTORS])
    taken = run(BUILD / "bin/stack", stdin=b"\n".join([made.encode(), *(log.read_bytes() for log in sorted(logs))])).out
    stated = dict(re.findall(r"^ \* {5}(any other|\w+).* (\d+) KiB$", (ROOT / "codec/aiswm.h").read_text(), re.M))
    measured = {name: int(size) for name, size in re.findall(r"(.*): (\d+)", taken)}
    assert len(stated) == 4 and set(stated) <= set(measured)
    for name, size in measured.items():
        most = 1024 * int(stated.get(name, stated["any other"]))
        assert (most / 3 if name in stated else 0) < size <= most, name
