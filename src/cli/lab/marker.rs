//! Has workers mark one submission, and makes a sheet of what they report.

use std::cmp::Reverse;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use super::download::{Content, StudentFile};
use super::review::NOT_OWN_HANDOUT;
use super::roster::id_key;
use super::sheet::Sheet;
use super::submission::Submission;
use super::watchdog::{OUT_OF_MEMORY, OUT_OF_TIME};
use super::wording::{path_within, quoted_list};
use super::worker::{Findings, Report};
use crate::diagnostic::cut_short;
use crate::host::file_name;
use crate::marking::marks::{Mark, Outcome, Question, over_limit};
use crate::model::{Limits, Reached};
use crate::text::is_copy_of;

const LONGEST_ARGUMENT: usize = 1000;

pub(super) struct Marker<'a, 'q> {
    /// The command that starts another fdes.
    pub(super) again: &'a [OsString],
    /// What every worker is given before its submission.
    pub(super) shared: Vec<OsString>,
    pub(super) limits: Limits,
    pub(super) questions: &'q [Question],
    /// The files that the checks import.
    pub(super) imports: Vec<PathBuf>,
}

struct MarkedFile {
    work: StudentFile,
    marks: Vec<Mark>,
    findings: Findings,
}

impl MarkedFile {
    /// Right or wrong, so that nothing is gained by handing in every possible answer.
    fn answered(&self) -> usize {
        self.marks.iter().filter(|mark| mark.is_answered()).count()
    }
}

impl<'q> Marker<'_, 'q> {
    pub(super) fn sheet(&self, submission: Submission) -> io::Result<Sheet<'q>> {
        let mut sheet = Sheet {
            submission,
            work: None,
            questions: self.questions,
            marks: Vec::new(),
            messages: Vec::new(),
            first_error: None,
            held_for: None,
        };
        match &sheet.submission.files {
            Err(refusal) => sheet.marks = vec![refusal.mark.clone(); self.questions.len()],
            Ok(files) => {
                let id = sheet.submission.id.as_deref();
                let tried = files.iter().map(|work| self.mark_file(work, id));
                let mut tried = tried.collect::<io::Result<Vec<_>>>()?;
                tried.sort_by_key(|file| Reverse(file.answered()));
                if tried.get(1).is_some_and(|second| second.answered() > 0) {
                    sheet
                        .submission
                        .problems
                        .push("several files with answers".into());
                }
                self.fill(&mut sheet, tried.swap_remove(0));
            }
        }
        Ok(sheet)
    }

    fn fill(
        &self,
        sheet: &mut Sheet,
        MarkedFile {
            work,
            marks,
            findings,
        }: MarkedFile,
    ) {
        let Submission {
            path,
            models,
            problems,
            id,
            ..
        } = &mut sheet.submission;
        (sheet.marks, sheet.messages) = (marks, findings.messages);
        sheet.first_error = findings.first_error;
        let ids = id.as_deref().zip(work.handed_to.as_deref());
        if findings.has_other_numbers
            || ids.is_some_and(|(own, other)| id_key(own) != id_key(other))
        {
            problems.push(NOT_OWN_HANDOUT.into());
        }
        let is_asked_for = |file: &&PathBuf| {
            let mut refused = findings.refused_imports.iter();
            refused.any(|name| is_copy_of(name, &file_name(file)))
        };
        if let Some(file) = self.imports.iter().find(is_asked_for) {
            // What follows from the refused import is not the student's doing.
            sheet.messages.clear();
            for mark in sheet.marks.iter_mut().filter(|mark| !mark.passes()) {
                *mark = Mark::new(
                    mark.outcome,
                    "not marked yet; your instructor has been told why",
                );
                sheet.held_for = Some(file.clone());
            }
        }
        let others = Vec::from_iter(models.iter().filter(|model| **model != work.path));
        if !others.is_empty() {
            let others = quoted_list(others.into_iter().map(|other| path_within(path, other)));
            let marked = path_within(path, &work.path);
            sheet
                .messages
                .push(format!("note: `{marked}` was marked, and not {others}"));
        }
        sheet.work = Some(work);
    }

    /// If a worker ends early while there is time, another takes up the questions that are left.
    fn mark_file(&self, work: &StudentFile, id: Option<&str>) -> io::Result<MarkedFile> {
        let (started, count) = (Instant::now(), self.questions.len());
        let (mut marks, mut findings) = (vec![None; count], Findings::default());
        let settled =
            |marks: &[Option<Mark>]| Vec::from_iter((0..count).filter(|&it| marks[it].is_some()));
        loop {
            let before = settled(&marks);
            let output = self.run_worker(work, id, &before)?;
            let lost = unfinished(output.status.code(), &self.limits);
            if let Some(number) = read_reports(&output.stdout, &mut marks, &mut findings) {
                marks[number].get_or_insert(lost.clone());
            }
            let done = settled(&marks).len();
            if done == count || done == before.len() || started.elapsed() > self.limits.timeout {
                let marks = marks.into_iter().map(|mark| mark.unwrap_or(lost.clone()));
                return Ok(MarkedFile {
                    work: work.clone(),
                    marks: marks.collect(),
                    findings,
                });
            }
        }
    }

    fn run_worker(
        &self,
        work: &StudentFile,
        id: Option<&str>,
        settled: &[usize],
    ) -> io::Result<Output> {
        let (program, first) = self.again.split_first().ok_or(io::ErrorKind::NotFound)?;
        // An argument cannot hold a zero, as a name in a .zip or a roster can, nor be very long.
        let harmless = |text: &str| cut_short(&text.replace('\0', " "), LONGEST_ARGUMENT, "");
        let (bytes, file): (_, OsString) = match &work.content {
            Content::OnDisk => (None, work.path.clone().into()),
            Content::Unpacked(bytes) => (Some(bytes), harmless(&file_name(&work.path)).into()),
        };
        let mut worker = Command::new(program)
            .args(first)
            .args(["grade", "--worker"])
            .args(settled.iter().map(|number| format!("--settled={number}")))
            .args(id.map(|id| format!("--id={}", harmless(&id_key(id)))))
            .args(bytes.map(|_| "--unpacked"))
            .args(&self.shared)
            .arg(file)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        if let (Some(mut input), Some(bytes)) = (worker.stdin.take(), bytes) {
            // A worker that has ended already shows it by its exit status.
            let _ = input.write_all(bytes);
        }
        worker.wait_with_output()
    }
}

/// The mark for a question that a worker never reported on.
fn unfinished(exit_code: Option<i32>, limits: &Limits) -> Mark {
    match exit_code {
        Some(OUT_OF_TIME) => over_limit(Reached::Time(limits.timeout), limits),
        Some(OUT_OF_MEMORY) => over_limit(Reached::Memory(limits.max_memory), limits),
        _ => Mark::new(
            Outcome::Crashed,
            "marking stopped unexpectedly before this question; tell your instructor",
        ),
    }
}

/// Gives the last question that was begun. A worker that was ended may leave half a line.
fn read_reports(
    output: &[u8],
    marks: &mut [Option<Mark>],
    findings: &mut Findings,
) -> Option<usize> {
    let mut begun = None;
    let reports = serde_json::Deserializer::from_slice(output).into_iter();
    for report in reports.map_while(Result::ok) {
        match report {
            Report::Findings(latest) => *findings = latest,
            Report::Begun(number) if number < marks.len() => begun = Some(number),
            Report::Mark(number, mark) if number < marks.len() => marks[number] = Some(mark),
            Report::Begun(_) | Report::Mark(..) => {}
        }
    }
    begun
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_killed_worker_keeps_the_marks_that_it_reported() {
        let line = |number| serde_json::json!(Report::Mark(number, Mark::new(Outcome::Passed, "")));
        let output = format!("{}\n{}", line(1), &line(2).to_string()[..12]);
        let (mut marks, begun) = (vec![None; 3], serde_json::json!(Report::Begun(2)));
        let last = read_reports(
            format!("{begun}{output}").as_bytes(),
            &mut marks,
            &mut Findings::default(),
        );
        assert_eq!(marks, [None, Some(Mark::new(Outcome::Passed, "")), None]);
        assert_eq!(last, Some(2));
    }
}
