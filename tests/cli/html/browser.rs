//! Headless Chromium, driven through ChromeDriver on the loopback interface.
//!
//! Both are found on `PATH`, unless `CHROMIUM` or `CHROMEDRIVER` gives a path.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::{env, io, thread};

use serde_json::{Value, json};

/// Links whose place is missing, and whether the page is wider than the window.
const FAULTS: &str = "
    const links = [...document.querySelectorAll('a[href^=\"#\"]')].map(a => a.getAttribute('href'));
    const faults = links.filter(href => !document.getElementById(href.slice(1)));
    const root = document.documentElement;
    return root.scrollWidth > root.clientWidth ? [...faults, 'too wide'] : faults;";

pub struct Browser {
    driver: Child,
    port: u16,
    session: String,
}

fn program(name: &str) -> PathBuf {
    let on_path = || {
        let folders = env::var_os("PATH")?;
        let mut paths = env::split_paths(&folders).map(|folder| folder.join(name));
        paths.find(|path| path.is_file())
    };
    let variable = name.to_uppercase();
    let found = env::var_os(&variable).map(PathBuf::from).or_else(on_path);
    found.unwrap_or_else(|| panic!("install {name}, or set {variable}"))
}

/// Chromium's sandbox refuses to start for the superuser.
fn is_root() -> bool {
    let id = Command::new("id").arg("-u").output();
    id.is_ok_and(|id| id.stdout.trim_ascii() == b"0")
}

impl Browser {
    pub fn start() -> Self {
        let mut command = Command::new(program("chromedriver"));
        let mut driver = command
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut printed = BufReader::new(driver.stdout.take().unwrap());
        let port = (&mut printed).lines().find_map(|line| {
            let line = line.unwrap();
            let (_, port) = line.split_once("successfully on port ")?;
            port.trim_end_matches('.').parse().ok()
        });
        thread::spawn(move || io::copy(&mut printed, &mut io::sink()));
        let mut browser = Self {
            driver,
            port: port.unwrap(),
            session: "/session".to_owned(),
        };
        let mut args = vec!["--headless", "--disable-dev-shm-usage", "--disable-gpu"];
        args.extend(is_root().then_some("--no-sandbox"));
        let wanted = json!({
            "goog:chromeOptions": {"binary": program("chromium"), "args": args},
            "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
        });
        let started = browser.post("", json!({"capabilities": {"alwaysMatch": wanted}}));
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser
    }

    fn send(&self, method: &str, path: &str, body: &Value) -> io::Result<Value> {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port))?;
        let body = body.to_string();
        let head = format!("Host: localhost\r\nContent-Length: {}", body.len());
        let request = format!(
            "{method} {}{path} HTTP/1.1\r\n{head}\r\n\r\n{body}",
            self.session
        );
        stream.write_all(request.as_bytes())?;
        let (mut reply, mut length) = (BufReader::new(stream), 0);
        for line in (&mut reply).lines() {
            match line?.to_lowercase().as_str() {
                "" => break,
                line => {
                    let stated = line.strip_prefix("content-length:");
                    length = stated.map_or(length, |stated| stated.trim().parse().unwrap());
                }
            }
        }
        Ok(serde_json::from_reader::<_, Value>(reply.take(length))?["value"].take())
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let reply = self.send("POST", path, &body).unwrap();
        assert!(
            reply.get("error").is_none(),
            "{path} {body}: {}",
            reply["message"]
        );
        reply
    }

    /// A command of the DevTools protocol's `Emulation` domain.
    pub fn emulate(&self, command: &str, params: Value) {
        let command = format!("Emulation.{command}");
        self.post(
            "/goog/cdp/execute",
            json!({"cmd": command, "params": params}),
        );
    }

    pub fn set_width(&self, width: u32) {
        let metrics =
            json!({"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false});
        self.emulate("setDeviceMetricsOverride", metrics);
    }

    pub fn open(&self, file: &Path) {
        self.post("/url", json!({"url": format!("file://{}", file.display())}));
    }

    /// What the body of a function returns.
    pub fn run(&self, script: &str) -> Value {
        self.post("/execute/sync", json!({"script": script, "args": []}))
    }

    /// The address of the first match, once there is one.
    fn find(&self, selector: &str) -> String {
        self.post("/timeouts", json!({"implicit": 30_000}));
        let found = self.post(
            "/element",
            json!({"using": "css selector", "value": selector}),
        );
        let id = found.as_object().unwrap().values().next().unwrap();
        format!("/element/{}", id.as_str().unwrap())
    }

    pub fn click(&self, selector: &str) {
        self.post(&format!("{}/click", self.find(selector)), json!({}));
    }

    pub fn type_into(&self, selector: &str, keys: &str) {
        self.post(
            &format!("{}/value", self.find(selector)),
            json!({"text": keys}),
        );
    }

    /// The words of the first match that a reader can see.
    pub fn shown(&self, selector: &str) -> String {
        self.find(selector);
        let text = self.run(&format!(
            "return document.querySelector({}).innerText",
            json!(selector)
        ));
        text.as_str().unwrap().to_owned()
    }

    /// Asserts that the page fits and its places exist, and that nothing has been logged or asked
    /// of the network since the last call.
    #[track_caller]
    pub fn assert_sound(&self) {
        let address = self.run("return location.href");
        assert_eq!(self.run(FAULTS), json!([]), "{address}");
        assert_eq!(
            self.post("/se/log", json!({"type": "browser"})),
            json!([]),
            "{address}"
        );
        let events = self.post("/se/log", json!({"type": "performance"}));
        for event in events.as_array().unwrap() {
            let event: Value = serde_json::from_str(event["message"].as_str().unwrap()).unwrap();
            let sent = &event["message"]["params"];
            let is_ours = sent["documentURL"]
                .as_str()
                .is_some_and(|page| page.starts_with("file:"));
            if let Some(url) = sent["request"]["url"].as_str().filter(|_| is_ours) {
                assert!(
                    url.starts_with("file:") || url.starts_with("data:"),
                    "{url}"
                );
            }
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.send("DELETE", "", &json!({}));
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}
