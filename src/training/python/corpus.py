"""Decodes folders of recordings, and Debian's packages of them, to raw floats at 16 kHz."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

KINDS = ("speech", "noise", "music", "rooms")
PROMPTS = Path("/usr/share/asterisk/sounds")
RUSSIAN = Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits/wav")
MUSIC = (Path("/usr/share/asterisk/moh"), Path("/usr/share/games/singularity/music"))
WAV_HEADER_BYTES = 44
LONGEST_SECONDS = {"speech": 1500, "noise": 300, "music": 120, "rooms": 1}


def decode(source: list[str], target: Path, piped: bytes = b"") -> None:
    seconds = str(LONGEST_SECONDS[target.parent.name])
    output = ["-t", seconds, "-ac", "1", "-ar", "16000", "-f", "f32le", "-y", str(target)]
    if subprocess.run(["ffmpeg", "-v", "error", *source, *output], input=piped).returncode:
        sys.exit(f"cannot decode {source[-1]}: keep only audio files in that folder")


def decode_voices(folder: Path) -> None:
    """The packages' speakers each have hundreds of short files, which are joined."""
    for voice in sorted(PROMPTS.glob("*_?_*")):
        prompts = [
            file
            for file in sorted(voice.rglob("*.g722"))
            if not any(word in str(file) for word in ("silence", "beep", "tone", "monkeys"))
        ]
        joined = b"".join(file.read_bytes() for file in prompts)
        decode(["-f", "g722", "-i", "-"], folder / f"prompts-{voice.name}", joined)
    if RUSSIAN.is_dir():
        files = sorted(RUSSIAN.glob("*.wav"))
        joined = b"".join(file.read_bytes()[WAV_HEADER_BYTES:] for file in files)
        decode(["-f", "s16le", "-ar", "16000", "-i", "-"], folder / "festvox-ru", joined)


def main(data: Path, out: Path) -> None:
    files = {kind: sorted((data / kind).glob("*")) for kind in KINDS}
    for kind in ("speech", "noise", "rooms"):
        if len(files[kind]) < 2:
            sys.exit(f"{data / kind} needs at least two recordings: see docs/suppressor.md")
    files["music"] += [file for folder in MUSIC for file in sorted(folder.glob("*.*"))]
    for kind in KINDS:
        (out / kind).mkdir(parents=True)
    jobs = [(file, out / kind / file.name) for kind in KINDS for file in files[kind]]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda job: decode(["-i", f"file:{job[0]}"], job[1]), jobs))
    decode_voices(out / "speech")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
