"""Assesses and verifies the files. Workers get each file's bytes, so they need not share a disk with us."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PureWindowsPath

from checker.assessment.result import FORMAT
from checker.case.named_files import named_files
from checker.case.reading import MAX_CASE_BYTES, read_document
from checker.case.schema import Case
from checker.dossier.portfolio.finding import find_files
from checker.errors import InputError, Problem, TunnelcheckError
from checker.files import PathLike, file_error, read_bytes
from checker.loading import load_case
from checker.rulebook import load_rulebook
from checker.studies.portfolio import (
    STATUSES,
    Entry,
    Kind,
    Portfolio,
    Sampled,
    entry_of,
    self_contained_case,
    unusable_entry,
)
from checker.studies.study import Progress, Start
from checker.studies.workers import in_order
from checker.wording import say

TrustFiles = tuple[dict[str, bytes], dict[str, bytes]]  # the certificates and the revocation lists, by name


@dataclass(frozen=True)
class Job:
    name: str
    kind: Kind
    content: bytes | Case = b""
    signature: bytes | None = None
    problems: tuple[Problem, ...] = ()


def portfolio(
    folder: PathLike,
    *,
    only: Kind | None = None,
    trust: Iterable[PathLike] = (),
    crls: Iterable[PathLike] = (),
    samples: int | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Portfolio:
    """Assesses every case and verifies every dossier in the folder. A bad file becomes an entry that says why."""
    folder = Path(folder)
    if samples is not None:
        from checker.studies.uncertainty.study import check_sampling

        check_sampling(samples, seed)
    files = find_files(folder, only)
    work = partial(_work, Sampled(samples, seed), _trusted(trust, crls))
    paths = {path.relative_to(folder).as_posix(): path for path, _ in files}
    entries: list[Entry] = []

    def collect(jobs: Iterable[Job]) -> Iterator[str]:
        for outcome in in_order(executor, work, jobs):
            if isinstance(outcome, str):
                yield outcome
                continue
            entries.append(outcome)
            if progress:
                progress(len(entries), len(files))

    with_tables = list(collect(_read(name, *file) for name, file in zip(paths, files, strict=True)))
    tables = {table for name in with_tables for table in _tables_of(paths[name])}
    list(collect(_resolved(name, paths[name]) for name in with_tables))

    ranked = sorted(
        (e for e in entries if e.status != "unusable" or os.path.realpath(paths[e.file]) not in tables), key=Entry.rank
    )
    counts = Counter(entry.status for entry in ranked)
    return Portfolio(FORMAT, {status: counts[status] for status in STATUSES}, samples, seed, tuple(ranked))


def _trusted(certificates: Iterable[PathLike], crls: Iterable[PathLike]) -> TrustFiles:
    """Parsed once here, so that a bad file stops the run before it starts."""
    certificates, crls = list(certificates), list(crls)
    if not certificates and not crls:
        return {}, {}
    from checker.dossier.signing.trust import parse_trust, read_trust

    files = read_trust(certificates, crls)
    parse_trust(*files)
    return files


def _read(name: str, path: Path, kind: Kind) -> Job:
    try:
        if not path.is_file():  # reading a pipe would wait for ever
            raise file_error(path, say("files.missing"))
        if kind == "case":
            return Job(name, kind, read_bytes(path, MAX_CASE_BYTES))
        from checker.dossier.verifying.checks import read_dossier

        return Job(name, kind, *read_dossier(path))
    except InputError as error:
        return Job(name, kind, problems=error.problems)


def _resolved(name: str, path: Path) -> Job:
    try:
        return Job(name, "case", load_case(path))
    except InputError as error:
        return Job(name, "case", problems=error.problems)


def _tables_of(path: Path) -> list[str]:
    """A workbook that a case names as a table is no case itself."""
    try:
        data = read_document(read_bytes(path, MAX_CASE_BYTES), path.name).data
        return [os.path.realpath(Path(path.parent, *PureWindowsPath(named.name).parts)) for named in named_files(data)]
    except (InputError, OSError, ValueError):
        return []


def _work(sampled: Sampled, trusted: TrustFiles, job: Job) -> Entry | str:
    """Gives back the name of a case whose tables must be read first."""
    try:
        if job.problems:
            raise InputError(*job.problems)
        if isinstance(job.content, Case):
            return entry_of(job.name, Start(job.content), sampled)
        if job.kind == "dossier":
            return _verified(job, job.content, trusted, sampled)
        case = self_contained_case(job.content, job.name)
        return entry_of(job.name, Start(case), sampled) if case else job.name
    except TunnelcheckError as error:
        return unusable_entry(job.name, job.kind, error.problems)
    except Exception as error:  # a fault of our own in one file must not cost the rest
        fault = say("cli.internal", kind=type(error).__name__, reason=str(error)[:200])
        return unusable_entry(job.name, job.kind, (Problem(fault),))


def _verified(job: Job, content: bytes, trusted: TrustFiles, sampled: Sampled) -> Entry:
    from checker.dossier.signing import parse_trust
    from checker.dossier.verifying.checks import verify_content

    found = verify_content(content, job.signature, parse_trust(*trusted))
    if found.status == "invalid" or found.case is None or found.dossier is None:
        causes = tuple(cause for check in found.checks.values() for cause in check.causes())
        return Entry(job.name, "dossier", "invalid", causes[:3], verification="invalid")
    entry = entry_of(job.name, Start(found.case, load_rulebook(found.dossier.rules_edition)), sampled)
    doubts = () if found.valid else found.checks["signers"].details
    partly = tuple(filter(None, [found.caveat()]))
    status = "untrusted" if entry.status == "pass" and not found.valid else entry.status
    return replace(
        entry, kind="dossier", status=status, verification=found.status, remarks=entry.remarks + doubts + partly
    )
