//! Evaluators in `sh` that do what a test needs, and ways to watch and signal them.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Ended, Sandbox};

const PROBLEM: &str = r#"
[variables]
n = { min = 0, max = 9, integer = true }
x = { min = 0, max = 1 }
[objectives]
near = { minimize = "echo + n" }
far = { minimize = "(1 - echo)^2" }
[evaluator]
command = ["sh", "evaluator.sh"]
outputs = ["echo"]
"#;

/// It notes its process id and each request, does what the test says, and replies with `x`.
const SCRIPT: &str = r#"
echo $$ >>pids
reply() { echo "{\"id\": $id, \"outputs\": {\"echo\": $x}}"; }
refuse() { echo "{\"id\": $id, \"error\": \"$1\"}"; }
hang() { sleep 100 & echo $! >>pids; : >hanging; wait; }
while read -r line; do
    id=${line#*: } x=${line##*: }
    id=${id%%,*} x=${x%??}
    echo "$line" >>requests
    BEHAVIOUR
    reply
done
"#;

/// Far longer than anything here takes, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(60);

impl Sandbox {
    /// `p.toml`, with further `keys` under `[evaluator]`.
    pub fn with_evaluator(keys: &str, behaviour: &str) -> Self {
        let sandbox = Self::with_problem(&format!("{PROBLEM}{keys}"));
        sandbox.behave(behaviour);
        sandbox
    }

    pub fn behave(&self, behaviour: &str) {
        self.write("evaluator.sh", SCRIPT.replace("BEHAVIOUR", behaviour));
    }

    pub fn lines(&self, name: &str) -> Vec<String> {
        let text = std::fs::read_to_string(self.path(name)).unwrap_or_default();
        text.lines().map(str::to_owned).collect()
    }

    /// The ids that the evaluator was sent, in rising order and with repeats.
    pub fn requested(&self) -> Vec<u64> {
        let id = |line: &String| line.parse::<serde_json::Value>().unwrap()["id"].as_u64().unwrap();
        let mut ids: Vec<u64> = self.lines("requests").iter().map(id).collect();
        ids.sort_unstable();
        ids
    }

    /// The evaluator's processes that still run.
    pub fn survivors(&self) -> Vec<String> {
        let mut pids = self.lines("pids");
        assert!(!pids.is_empty());
        pids.retain(|pid| signal("0", pid));
        pids
    }

    pub fn start(&self, arguments: &str) -> Child {
        self.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }
}

/// Sends a signal to a command that a test started, and waits for its end.
pub fn stop(command: Child, name: &str) -> Ended {
    assert!(signal(name, &command.id().to_string()));
    let output = command.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ended { status: output.status.code().unwrap_or(-1), out, err }
}

fn signal(name: &str, pid: &str) -> bool {
    let sent = Command::new("sh").args(["-c", &format!("kill -{name} {pid}")]).output();
    sent.unwrap().status.success()
}

#[track_caller]
pub fn wait_for(condition: impl Fn() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < PATIENCE, "it never came about");
        std::thread::sleep(Duration::from_millis(10));
    }
}
