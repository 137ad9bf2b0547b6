//! Ctrl-C and `kill` end the process without leaving a half-written file.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use super::atomic;

/// Setting a flag is all that a handler can do on every system, so a thread looks at it this often.
const POLL: Duration = Duration::from_millis(20);

pub(super) fn clean_up_on_signal() -> io::Result<()> {
    let caught = Arc::new(AtomicUsize::new(0));
    let watched = Arc::clone(&caught);
    thread::Builder::new().spawn(move || {
        while watched.load(Ordering::SeqCst) == 0 {
            thread::sleep(POLL);
        }
        let signal = watched.load(Ordering::SeqCst) as i32;
        // Dying of the signal itself tells a shell to stop its script too.
        atomic::abandon(|| drop(low_level::emulate_default_handler(signal)));
    })?;
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, Arc::clone(&caught), signal as usize)?;
    }
    Ok(())
}
