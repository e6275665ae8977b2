"""Holds this build to the files that earlier releases wrote; see tests/releases/README.md."""
import csv
import gzip
import io
import json
import re
import sys

import pytest

from support import sentences as s
from support.programs import BUILD, GOLDEN_RUNNER, ROOT, TSHARK, aiswm, run, tshark
from support.releases import RELEASES, assert_only_corrected, corrections

LIBRARY = BUILD / "codec"


def each(pattern):
    paths = sorted(RELEASES.glob(f"*/{pattern}"))
    assert paths, pattern
    return pytest.mark.parametrize("kept", paths, ids=lambda path: str(path.relative_to(RELEASES)))


def capture_of(kept):
    """NAME.pcap for NAME.pcap.KIND. A large one is kept packed."""
    path = kept.with_name(kept.name.split(".")[0] + ".pcap")
    return path if path.exists() else path.with_suffix(".pcap.gz")


@pytest.mark.slow
@each("*.fields.golden*")
def test_its_golden_files_pass(kept, tmp_path):
    for path in (capture_of(kept), kept):
        unpack = gzip.decompress if path.suffix == ".gz" else bytes
        (tmp_path / path.name.removesuffix(".gz")).write_bytes(unpack(path.read_bytes()))
    shown = run(sys.executable, GOLDEN_RUNNER, "--tshark", TSHARK, "compare", "--all", tmp_path, status=None).out
    differences = [line.strip() for line in shown.splitlines() if line.startswith("  frame ")]
    assert_only_corrected(kept, differences)
    assert shown.endswith("0 passed, 1 failed\n" if differences else "1 passed, 0 failed\n")


def cut_to(old, new):
    """`new` without the keys that `old` lacks."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(old[key], value) for key, value in new.items() if key in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [cut_to(*pair) for pair in zip(old, new)]
    return new


def names_of(kept):
    return set(re.findall(r"^filter (\S+)", (kept.parent / "public-names.txt").read_text(), re.M))


@each("*.pcap.json")
def test_json_keeps_its_keys_their_values_and_their_order(kept):
    before, after = kept.read_text().splitlines(), aiswm("decode", kept.with_suffix("")).out.splitlines()
    assert len(after) == len(before)
    known, differences = names_of(kept), []
    for number, (old, new) in enumerate(zip(map(json.loads, before), map(json.loads, after)), 1):
        # Bytes that have gained a table can now be found to be wrong.
        allowed = old["findings"] if '"data":' in json.dumps(old) else known
        new["findings"] = [name for name in new["findings"] if name in allowed]
        if json.dumps(cut_to(old, new)) != json.dumps(old):
            differences.append(f"line {number}: found {json.dumps(cut_to(old, new))}")
    assert_only_corrected(kept, differences)


@each("*.jsonl")
def test_its_scenarios_make_the_same_sentences(kept):
    texts = kept.with_suffix(".sentences").read_text(), aiswm("encode", "--allow-reserved", kept).out
    pairs = enumerate(zip(*(text.split("\n") for text in texts), strict=True), 1)
    assert_only_corrected(kept, [f"sentence {number}: found {new}" for number, (old, new) in pairs if new != old])


@each("undecoded.jsonl")
def test_bytes_that_have_gained_a_table_need_no_flag_to_be_encoded(kept):
    assert aiswm("encode", kept).out == kept.with_suffix(".sentences").read_text()


@each("*.sentences")
def test_what_it_decoded_encodes_to_the_same_messages(kept):
    decoded = kept.with_suffix(".pcap.json")
    misread = [line.split(":")[0] for line in corrections(decoded)]
    pairs = enumerate(zip(decoded.read_text().splitlines(), s.messages_in(kept.read_text())), 1)
    # JSON does not hold all of a message that has the wrong length.
    lines, messages = zip(*(pair for number, pair in pairs
                            if "bad_length" not in pair[0] and f"line {number}" not in misread))
    assert tuple(s.messages_in(aiswm("encode", "--allow-reserved", stdin="\n".join(lines)).out)) == messages


@each("*.pcap.csv")
def test_csv_keeps_its_columns_and_new_ones_go_last(kept):
    old = list(csv.reader(io.StringIO(kept.read_text())))
    new = list(csv.reader(io.StringIO(aiswm("decode", "--csv", kept.with_suffix("")).out)))
    known, findings = names_of(kept), old[0].index("findings")
    for row in new[1:]:
        row[findings] = " ".join(name for name in row[findings].split() if name in known)
    assert [row[:len(old[0])] for row in new] == old


def assert_rows_are_kept(kept, old, new):
    """Each starts with its headings."""
    assert len(old) > 1 and new[0][:len(old[0])] == old[0]
    differences = [f"row {number}: {heading}: expected {was or 'a blank'}, found {now or 'a blank'}"
                   for number, rows in enumerate(zip(old[1:], new[1:]), 1)
                   for heading, was, now in zip(old[0], *rows) if was != now]
    if len(new) != len(old):
        differences.append(f"expected {len(old) - 1} rows, found {len(new) - 1}")
    assert_only_corrected(kept, differences)


@each("*.lockages.csv")
def test_the_csv_of_lockages_keeps_its_cells_and_new_columns_go_last(kept):
    texts = kept.read_text(), aiswm("lockages", "--csv", capture_of(kept)).out
    assert_rows_are_kept(kept, *(list(csv.reader(io.StringIO(text))) for text in texts))


@each("*.lockages.json")
def test_the_json_of_lockages_keeps_its_keys_their_values_and_their_order(kept):
    texts = kept.read_text(), aiswm("lockages", "--json", capture_of(kept)).out
    old, new = ([json.loads(line) for line in text.splitlines()] for text in texts)
    assert json.dumps(cut_to(old, new)) == json.dumps(old)


@each("*.table.csv")
def test_its_table_of_lockages_is_played_and_compared_as_before(kept):
    played = kept.with_suffix(".log.gz")
    assert aiswm("broadcast", kept).stdout == gzip.decompress(played.read_bytes())
    aiswm("diff", kept, played)


@each("*.pcap.check")
def test_check_gives_its_verdict_and_counts_each_old_finding_as_before(kept):
    def said(text):
        kinds = re.findall(r"^(\w+: (\S+), \d+ times?)$", text, re.M)
        return {line for line, name in kinds if name in names_of(kept)} | {re.search("^(passed|FAILED)", text, re.M)[1]}

    old, new = said(kept.read_text()), said(aiswm("check", capture_of(kept), status=None).out)
    assert_only_corrected(kept, [f"lost {line}" for line in old - new] + [f"gained {line}" for line in new - old])


def cells(text):
    return [[cell.strip() for cell in line.split("|")[:-1]] for line in text.splitlines() if "|" in line]


@pytest.mark.slow
@each("*.pcap.*.txt")
def test_a_table_keeps_its_columns_and_new_ones_go_last(kept):
    shown = tshark(capture_of(kept), "-2", "-q", "-z", f"ais,{kept.name.split('.')[2]}")
    assert_rows_are_kept(kept, cells(kept.read_text()), cells(shown))


def output_of_program(source, header_folder, folder, stdin=""):
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", f"-I{header_folder}", source, "-o", folder / "program",
        f"-L{LIBRARY}", "-laiswm")
    return run(folder / "program", stdin=stdin, env={"LD_LIBRARY_PATH": str(LIBRARY)}).out


def skip_if_the_soname_has_changed(kept):
    soname = re.search(r"SONAME\s+(\S+)", run("objdump", "-p", LIBRARY / "libaiswm.so").out)[1]
    if soname != f"libaiswm.so.{kept.parent.name.split('.')[0]}":
        pytest.skip(f"programs of that release do not load {soname}")


@each("client.c")
@pytest.mark.parametrize("header", ["old", "new"])
def test_its_client_runs_with_this_library(kept, header, tmp_path):
    if header == "old":
        skip_if_the_soname_has_changed(kept)
    assert output_of_program(kept, kept.parent if header == "old" else ROOT / "codec", tmp_path,
                             kept.with_suffix(".input").read_bytes()).encode() == \
        kept.with_suffix(".output").read_bytes()


def layout_program(header):
    """Prints each constant, size and offset that the header gives. It repeats the header's
    prototypes, so it does not compile where one has changed."""
    text = re.sub(r"/\*.*?\*/", "", header, flags=re.S)
    numbers = sorted(set(re.findall(r"\bAIS_\w+", text)) - {"AIS_API"})
    numbers += [f"sizeof({name})" for name in re.findall(r"^} (\w+);", text, re.M)]
    for body, name in re.findall(r"typedef struct {(.*?)} (\w+);", text, re.S):
        for member in re.findall(r"(\w+)(?:\[.*?\])?[,;]", body):
            numbers += [f"offsetof({name}, {member})", f"sizeof((({name} *)0)->{member})"]
    return "\n".join([
        "#include <aiswm.h>", "#include <stdio.h>", *re.findall(r"^AIS_API [^;]*;", text, re.M), "int main(void) {",
        *(f'printf("%s = %lld\\n", "{number}", (long long)({number}));' for number in numbers), "}"])


@each("aiswm.h")
def test_the_header_keeps_its_sizes_offsets_constants_and_prototypes(kept, tmp_path):
    skip_if_the_soname_has_changed(kept)
    (tmp_path / "layout.c").write_text(layout_program(kept.read_text()))
    old, new = (output_of_program(tmp_path / "layout.c", folder, tmp_path).splitlines()
                for folder in (kept.parent, ROOT / "codec"))
    assert new == old
    assert {"AIS_PART_TRAILER_UNKNOWN = 38", "AIS_MAX_BITS = 4080", "offsetof(ais_wm, type) = 4"} <= set(old)


def changes_since(kept, library, folder, *options):
    """What abidiff finds. A release's ABI is that of a library of empty functions, made from its
    header, so nothing that depends on the processor or the compiler is kept."""
    bodies = (prototype + " {}" for prototype in re.findall(r"^(AIS_API [^;]*);", kept.read_text(), re.M))
    (folder / "old.c").write_text("\n".join(["#include <aiswm.h>", *bodies]))
    run("cc", "-g", "-w", "-shared", "-fPIC", f"-I{kept.parent}", folder / "old.c", "-o", folder / "old.so",
        f"-Wl,-soname,libaiswm.so.{kept.parent.name.split('.')[0]}")
    return run("abidiff", "--no-added-syms", "--fail-no-debug-info", *options, folder / "old.so", library, status=None)


@pytest.mark.slow
@pytest.mark.xdist_group("codec")
@each("aiswm.h")
def test_the_library_keeps_its_abi(kept, codec_alone, tmp_path):
    """Unlike sizes and offsets, this shows a changed type, and a member that is put in padding."""
    skip_if_the_soname_has_changed(kept)
    library = codec_alone / "lib/libaiswm.so"
    found = changes_since(kept, library, tmp_path)
    if "trust_tags" not in kept.read_text():
        assert "1 data member insertion" in found.out and "trust_tags" in found.out
        # That one change has been released. The headers that have it show any other to the struct.
        (tmp_path / "known").write_text("[suppress_type]\nname = ais_scanner\n")
        found = changes_since(kept, library, tmp_path, "--suppressions", tmp_path / "known")
    assert found.returncode == 0, found.out + found.err


@pytest.mark.parametrize("release, option, time", [
    ("1.1.0", "", "no time"), ("1.2.0", "scanner.trust_tags = false;", "no time"),
    ("1.2.0", "scanner.trust_tags = true;", "a time")])
def test_junk_in_the_padding_of_an_old_scanner_does_not_trust_tags(release, option, time, tmp_path):
    (tmp_path / "junk.c").write_text("""
        #include <aiswm.h>
        #include <stdio.h>
        #include <string.h>
        int main(void) {
            static char line[200];
            static ais_record record;
            ais_span input = {line, fread(line, 1, sizeof line, stdin)};
            ais_scanner scanner;
            memset(&scanner, 0xA5, sizeof scanner);
            scanner.date_order = scanner.date_order_seen = AIS_DATE_UNKNOWN;
            scanner.utc_offset = 0;
            scanner.more = scanner.always_wait = scanner.truncated = false;
            scanner.expect_trailer = scanner.in_long_line = false;
            OPTION
            ais_scan(&scanner, &input, &record);
            printf(record.origin.time == AIS_NO_TIME ? "no time" : "a time");
        }""".replace("OPTION", option))
    line = f"\\{s.damaged(s.sealed('c:1718452800', ''))}\\{s.sentence(s.queue(26))}"
    assert output_of_program(tmp_path / "junk.c", RELEASES / release, tmp_path, line) == time


@each("public-names.txt")
def test_its_public_names_are_still_promised(kept):
    assert set(kept.read_text().splitlines()) - set((ROOT / "tests/public-names.txt").read_text().splitlines()) == set()
