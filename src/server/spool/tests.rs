//! The spool's rules, tested on a simulated clock so that nothing has to sleep.

use std::time::Duration;

use super::simulation::simulate_spool;
use super::simulation::world::{IDLE, Sizes, World};
use super::{CloseReason, ConnectionId};
use crate::options::Options;
use crate::printer::Sensors;
use crate::printing::render;
use crate::profile::Profile;

const POLL: &[u8] = b"\x10\x04\x01";
const DEFINE_LOGO: &[u8] = b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff";
const PRINT_LOGO: &[u8] = b"\x1cp\x01\x00";
const PROMPTLY: Duration = Duration::from_millis(15);
const LONG_PAUSE: Duration = Duration::from_secs(3);

fn world() -> World {
    World::new(&Options::new(), Sizes::default())
}

fn sensors(change: impl FnOnce(&mut Sensors)) -> Sensors {
    let mut sensors = Sensors::default();
    change(&mut sensors);
    sensors
}

impl World {
    fn open(&mut self, bytes: &[u8]) -> ConnectionId {
        let id = self.connect("till");
        self.send(id, bytes);
        id
    }

    fn print(&mut self, job: &[u8]) {
        let id = self.open(job);
        self.close(id, CloseReason::Finished);
        self.wait(PROMPTLY);
    }

    /// Sends `request`, and returns the replies that come promptly.
    fn ask(&mut self, id: ConnectionId, request: &[u8]) -> Vec<u8> {
        self.send(id, request);
        self.wait(PROMPTLY);
        std::mem::take(&mut self.socket(id).replies)
    }

    fn texts(&self) -> Vec<String> {
        let receipts = self.jobs.iter().map(|job| &job.printout.receipt);
        receipts.map(|receipt| receipt.text()).collect()
    }

    fn codes(&self) -> Vec<&'static str> {
        let receipts = self.jobs.iter().map(|job| &job.printout.receipt);
        let diagnostics = receipts.flat_map(|receipt| &receipt.diagnostics);
        diagnostics.map(|diagnostic| diagnostic.code).collect()
    }
}

#[test]
fn a_pause_at_any_byte_of_something_unfinished_never_ends_the_job() {
    let jobs: [&[u8]; 8] = [
        b"Card payment APPROVED\n",
        b"\t\x1b$\x60\x00indented\n",
        b"\x1dv0\x00\x02\x00\x02\x00\xff\x81\x81\xff",
        b"\x1bLone\ntwo\x0c",
        b"\x1d(L\x0b\x000p0\x01\x011\x08\x00\x01\x00\xff\x1d(L\x02\x0002",
        b"\x1d(k\x05\x001P0hi\x1d(k\x03\x001Q0",
        b"\x1d:line\n\x1d:",
        b"\x1b*rAb\x01\x00\xffb\x01\x00\x81\x1b*rB",
    ];
    for job in jobs {
        for split in 1..job.len() {
            let mut world = world();
            let till = world.open(&job[..split]);
            world.wait(LONG_PAUSE);
            world.send(till, &job[split..]);
            world.wait(LONG_PAUSE);
            let [printed] = &world.jobs[..] else {
                panic!("{job:x?} split at {split} gave {:?}", world.texts());
            };
            assert_eq!(printed.printout.receipt, render(job, &Options::new()));
        }
    }
}

#[test]
fn a_job_that_idling_divides_goes_on_in_its_language_coding_and_selection() {
    let chinese = b"\xbb\xb6\xd3\xad\xb9\xe2\xc1\xd9\xd0\xbb\xd0\xbb\xbb\xdd\xb9\xcb\n";
    let cases: [(&[u8], &[u8], &str); 3] = [
        (b"\x1b\x1da\x00one\n", b"\x1bEtwo\n", "two\n"),
        (chinese, b"\xb2\xe8\n", "茶\n"),
        (b"one\n\x1b=\x02", b"display\x1b=\x01two\n", "two\n"),
    ];
    for (first, second, expected) in cases {
        let mut world = world();
        let till = world.open(first);
        world.wait(LONG_PAUSE);
        world.send(till, second);
        world.wait(LONG_PAUSE);
        assert_eq!(world.texts()[1], expected);
    }
}

#[test]
fn a_busy_engine_changes_neither_where_jobs_end_nor_how_soon_status_comes() {
    let mut world = world();
    world.is_engine_busy = true;
    let steady = world.open(b"\x1b@");
    for _ in 0..5 {
        assert_eq!(world.ask(steady, b"item\n\x10\x04\x01"), [0x12]);
        world.wait(IDLE / 2);
    }
    world.wait(LONG_PAUSE);
    world.send(steady, b"next\n");
    let other = world.connect("other");
    assert_eq!(world.ask(other, b"\x1b@\x1dr\x01\x1dI\x01"), [0, 0x20]);
    world.is_engine_busy = false;
    world.wait(LONG_PAUSE);
    assert_eq!(world.texts(), ["item\n".repeat(5), "next\n".into()]);
}

#[test]
fn replies_in_turn_wait_for_the_printing_before_them_and_keep_their_order() {
    let mut world = world();
    world.is_engine_busy = true;
    let till = world.connect("till");
    let read_memory = b"\x1cg2\x00\x00\x00\x00\x00\x01\x00";
    let job = [b"one\n\x1dr\x01", &read_memory[..], b"\x1dI\x01", POLL].concat();
    assert_eq!(world.ask(till, &job), [0x12]);
    world.is_engine_busy = false;
    assert_eq!(world.ask(till, b""), b"\x00_ \x00\x20");
}

#[test]
fn two_tills_keep_their_own_settings_and_share_stored_images() {
    let mut world = world();
    let first = world.open(b"\x1b@\x1bt\x10\x80\n");
    world.wait(LONG_PAUSE);
    world.send(first, b"\x80");
    world.print(DEFINE_LOGO);
    world.print(b"\x1b@\x80\n");
    world.send(first, &[b"\x80\n", PRINT_LOGO].concat());
    world.wait(LONG_PAUSE);
    assert_eq!(world.texts(), ["€\n", "", "Ç\n", "€€\n[image 8x8]\n"]);
}

#[test]
fn a_job_prints_the_logo_that_it_stored_although_another_has_replaced_it() {
    let mut world = world();
    world.print(DEFINE_LOGO);
    let first = world.open(DEFINE_LOGO);
    world.print(&[b"\x1cq\x01\x02\x00\x01\x00".as_slice(), &[0xff; 16]].concat());
    world.send(first, PRINT_LOGO);
    world.close(first, CloseReason::Finished);
    world.print(PRINT_LOGO);
    assert_eq!(world.texts()[2..], ["[image 8x8]\n", "[image 16x8]\n"]);
}

#[test]
fn a_new_job_waits_for_the_end_of_one_that_is_still_flowing() {
    let mut world = world();
    let first = world.open(&DEFINE_LOGO[..9]);
    let second = world.open(PRINT_LOGO);
    world.close(second, CloseReason::Finished);
    world.send(first, &DEFINE_LOGO[9..]);
    world.close(first, CloseReason::Finished);
    assert_eq!(world.texts(), ["", "[image 8x8]\n"]);
}

#[test]
fn replies_are_held_while_bytes_flow_but_not_for_ever() {
    let mut world = world();
    let till = world.open(b"\x1dv0\x00\x48\x00\xff\xff\x10\x04\x01");
    let mut waited = Duration::ZERO;
    while world.socket(till).replies.is_empty() {
        world.send(till, &[0xaa; 1000]);
        world.wait(Duration::from_millis(100));
        waited += Duration::from_millis(100);
    }
    assert_eq!(waited, Duration::from_secs(2));

    let deliberate = world.open(POLL);
    for _ in 0..100 {
        world.send(deliberate, &b"\x1bE\x00".repeat(2000));
        world.wait(Duration::from_millis(5));
    }
    assert_eq!(world.socket(deliberate).replies, b"");
    world.wait(Duration::from_millis(30));
    assert_eq!(world.socket(deliberate).replies, [0x12]);
}

#[test]
fn a_till_that_never_pauses_but_only_trickles_is_answered_in_time() {
    let mut world = world();
    let till = world.open(POLL);
    for _ in 0..6 {
        world.send(till, b"x");
        world.wait(Duration::from_millis(5));
    }
    assert_eq!(world.socket(till).replies, [0x12]);
}

#[test]
fn a_reset_connection_is_said_on_its_job_and_makes_none_of_a_poll() {
    let mut world = world();
    for bytes in [POLL, b"half\n"] {
        let till = world.open(bytes);
        world.close(till, CloseReason::Reset);
    }
    assert_eq!(world.codes(), ["connection-reset"]);
}

#[test]
fn status_knows_the_settings_of_its_own_connection_and_of_the_last_job() {
    let mut world = world();
    let watcher = world.connect("watcher");
    world.set_sensors(sensors(|it| it.paper_low = true));
    let till = world.connect("till");
    assert_eq!(world.ask(till, b"\x1bc4\x01\x10\x04\x01"), [0x1a]);
    assert_eq!(world.ask(watcher, POLL), [0x12]);
    world.close(till, CloseReason::Finished);
    assert_eq!(
        world.ask(watcher, b"\x10\x04\x01\x10\x04\x02"),
        [0x1a, 0x32]
    );
}

#[test]
fn a_locked_button_or_an_open_cover_means_no_feed() {
    let mut world = world();
    let (locked, free) = (world.open(b"\x1bc5\x01"), world.connect("free"));
    world.wait(PROMPTLY);
    world.set_sensors(sensors(|it| it.feed_button = true));
    assert_eq!(world.ask(locked, b"\x10\x04\x02"), [0x12]);
    assert_eq!(world.ask(free, b"\x10\x04\x02"), [0x1a]);
    world.set_sensors(sensors(|it| (it.feed_button, it.cover_open) = (true, true)));
    assert_eq!(world.ask(free, b"\x10\x04\x02"), [0x16]);
}

#[test]
fn no_status_request_makes_a_job_on_any_printer_whether_it_is_answered_or_not() {
    let requests: [&[u8]; 8] = [
        b"\x10\x04\x07\x01",
        b"\x1b@\x10\x04\x08\x03",
        b"\x1b=\x01\x1dIB",
        b"\x1bu\x00",
        b"\x1bt\x00\x10\x04\x04",
        b"\x1dg2\x00\x14\x00\x1dr\x01",
        b"\x05",
        b"\x00",
    ];
    for name in ["generic-80", "elgin-i9", "epson-tm-t88v"] {
        let options = Options::new().printer(Profile::builtin(name).unwrap());
        for request in requests {
            let mut world = World::new(&options, Sizes::default());
            world.print(request);
            assert!(world.jobs.is_empty(), "{request:x?} on {name}");
        }
    }
}

#[test]
fn a_host_that_drops_its_held_jobs_loses_all_of_them_and_no_other() {
    let mut world = world();
    world.set_sensors(sensors(|it| it.cutter_error = true));
    world.print(b"\x1b@kept\n");
    let till = world.open(b"\x1b@\x1d!\x00one\n");
    world.wait(LONG_PAUSE);
    world.send(till, b"two\n\x10\x05\x02three\n");
    world.wait(LONG_PAUSE);
    assert_eq!(world.texts(), ["kept\n", "three\n"]);
}

#[test]
fn drawings_are_thrown_away_to_keep_the_budget_and_every_job_still_prints_whole() {
    let sizes = Sizes {
        budget_bytes: 4 << 20,
        ..Sizes::default()
    };
    let mut world = World::new(&Options::new(), sizes);
    // Each of these feeds half a megabyte of paper, and leaves a line waiting.
    let start = b"\x1b@\x1d!\x00\x1bd\xffTotal ";
    let tills: Vec<_> = (0..20).map(|_| world.open(start)).collect();
    world.wait(LONG_PAUSE);
    assert!(world.drawing_bytes() < 2 << 20);
    for till in tills {
        world.send(till, b"4.20\n");
        world.close(till, CloseReason::Finished);
    }
    let expected = render(&[&start[..], b"4.20\n"].concat(), &Options::new());
    assert_eq!(world.jobs.len(), 20);
    assert!(
        world
            .jobs
            .iter()
            .all(|job| job.printout.receipt == expected)
    );
    assert_eq!(world.log, [""; 0]);
}

#[test]
fn a_full_budget_stops_the_reading_of_large_jobs_but_not_of_status_and_loses_nothing() {
    let sizes = Sizes {
        budget_bytes: 4 << 20,
        ..Sizes::default()
    };
    let mut world = World::new(&Options::new(), sizes);
    world.is_engine_busy = true;
    // Each job is a megabyte of commands that print nothing, and then one line.
    let filler = [b"\x1d(K\xff\xff".as_slice(), &[0; 0xffff]].concat();
    let job = [&filler.repeat(16)[..], b"end\n"].concat();
    for _ in 0..12 {
        world.print(&job);
    }
    assert!(world.budget.used_bytes() < 5 << 20);
    let watcher = world.connect("watcher");
    assert_eq!(world.ask(watcher, POLL), [0x12]);
    world.wait(LONG_PAUSE);
    world.is_engine_busy = false;
    world.wait(PROMPTLY);
    assert_eq!(world.texts(), ["end\n"; 12]);
}

#[test]
fn when_unfinished_jobs_alone_fill_the_budget_the_largest_is_evicted_and_logged() {
    let sizes = Sizes {
        budget_bytes: 1 << 20,
        ..Sizes::default()
    };
    let mut world = World::new(&Options::new(), sizes);
    let small = world.open(b"\x1d!\x00small");
    let large = world.open(&[b"kept\n\x1dv0\x00\xff\x00\xff\xff", &[0; 2 << 20][..]].concat());
    world.wait(PROMPTLY);
    assert!(world.socket(large).is_closed && !world.socket(small).is_closed);
    assert_eq!(world.texts(), ["kept\n"]);
    assert!(world.codes().contains(&"limit-exceeded"));
    assert!(world.log[0].starts_with("till: the connection was evicted"));
}

#[test]
fn at_the_limit_of_connections_one_with_no_job_makes_room_first() {
    let sizes = Sizes {
        most_sockets: 2,
        ..Sizes::default()
    };
    let mut world = World::new(&Options::new(), sizes);
    let (waiting, silent) = (world.open(b"Total "), world.connect("silent"));
    assert!(!world.spooler.make_room(world.now));
    world.wait(LONG_PAUSE);
    assert!(world.spooler.make_room(world.now));
    world.settle();
    assert!(world.socket(silent).is_closed && !world.socket(waiting).is_closed);
    assert!(world.log[0].starts_with("silent: the connection was evicted"));
}

#[test]
fn nothing_is_lost_in_any_order_of_events() {
    let count = std::env::var("TEAROFF_CASES").map_or(300, |count| count.parse().unwrap());
    for seed in 0..count {
        let mut random = fastrand::Rng::with_seed(seed);
        let script: Vec<u8> = (0..random.usize(..200)).map(|_| random.u8(..)).collect();
        let outcome = std::panic::catch_unwind(|| simulate_spool(&script));
        assert!(outcome.is_ok(), "the case with seed {seed} failed");
    }
}

impl World {
    fn press_feed_button(&mut self) {
        for is_down in [true, false] {
            self.set_sensors(sensors(|it| it.feed_button = is_down));
            self.wait(PROMPTLY);
        }
    }
}

#[test]
fn a_macro_waits_for_the_feed_button_before_each_run() {
    const JOB: &[u8] = b"\x1d:copy\n\x1d:\x1d^\x02\x00\x01end\n\x1dr\x01";
    for closes in [false, true] {
        let mut world = world();
        let till = world.open(JOB);
        assert_eq!(world.ask(till, POLL), [0x12]);
        if closes {
            world.close(till, CloseReason::Finished);
        }
        world.print(b"other\n");
        world.wait(LONG_PAUSE);
        world.press_feed_button();
        world.wait(LONG_PAUSE);
        assert_eq!(world.texts(), ["other\n"]);
        assert!(world.socket(till).replies.is_empty());

        world.press_feed_button();
        world.wait(LONG_PAUSE);
        assert_eq!(world.texts(), ["other\n", "copy\ncopy\ncopy\nend\n"]);
        assert_eq!(world.socket(till).replies, [0]);
        assert!(world.codes().is_empty());
    }
}

#[test]
fn stopping_the_server_prints_the_runs_that_nobody_pressed_for() {
    let mut world = world();
    world.print(b"\x1d:copy\n\x1d:\x1d^\x01\x00\x01end\n");
    assert!(world.texts().is_empty());
    world.stop();
    assert_eq!(world.texts(), ["copy\ncopy\nend\n"]);
}

#[test]
fn a_model_that_starts_with_automatic_status_greets_each_connection() {
    let profile = Profile::from_toml("automatic_status_at_start = 2").unwrap();
    let mut world = World::new(&Options::new().printer(profile), Sizes::default());
    for _ in 0..2 {
        let till = world.connect("till");
        world.wait(PROMPTLY);
        assert_eq!(world.socket(till).replies, [0x10, 0, 0, 0]);
        world.send(till, b"paid\n");
        world.close(till, CloseReason::Finished);
    }
    world.wait(PROMPTLY);
    assert_eq!(world.texts(), ["paid\n", "paid\n"]);
}

#[test]
fn a_client_that_half_closes_is_answered_once_the_printer_is_back_online() {
    for earlier_job in [&b""[..], b"paid\n"] {
        let mut world = world();
        let till = world.open(earlier_job);
        world.wait(LONG_PAUSE);
        world.set_sensors(sensors(|it| it.paper_out = true));
        world.send(till, b"\x1dr\x01");
        world.close(till, CloseReason::Finished);
        world.wait(LONG_PAUSE);
        assert!(world.socket(till).replies.is_empty());

        world.set_sensors(Sensors::default());
        world.wait(PROMPTLY);
        assert_eq!(world.socket(till).replies, [0]);
        assert!(world.socket(till).is_closed);
    }
}

/// Has a few tills send numbered jobs and polls in a random order, and returns how many jobs.
///
/// A job has ended, by a pause or a close, before its till sends the next.
fn send_numbered_jobs(world: &mut World, random: &mut fastrand::Rng) -> usize {
    let mut tills: [Option<ConnectionId>; 3] = [None; 3];
    let mut idle_at = [world.now; 3];
    let job_count = random.usize(2..8);
    let mut sent_count = 0;
    while sent_count < job_count {
        let index = random.usize(..tills.len());
        let till = *tills[index].get_or_insert_with(|| world.connect("till"));
        if random.bool() {
            world.send(till, POLL);
        } else {
            world.wait(idle_at[index].saturating_duration_since(world.now));
            sent_count += 1;
            let start = random.choice(["", "\x1b@", "\x1d!\x00"]).unwrap();
            world.send(till, format!("{start}Job {sent_count}\n").as_bytes());
            idle_at[index] = world.now + LONG_PAUSE;
            if random.bool() {
                world.close(till, CloseReason::Finished);
                tills[index] = None;
            }
        }
        world.wait(Duration::from_millis(random.u64(20..1500)));
    }
    world.wait(LONG_PAUSE);
    job_count
}

#[test]
fn held_jobs_print_in_the_order_in_which_they_came() {
    let faults = [
        sensors(|it| it.paper_out = true),
        sensors(|it| it.cover_open = true),
        sensors(|it| it.cutter_error = true),
        sensors(|it| it.head_hot = true),
        sensors(|it| it.fatal_error = true),
    ];
    let count = std::env::var("TEAROFF_CASES").map_or(300, |count| count.parse().unwrap());
    for seed in 0..count {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut world = world();
        let fault = random.choice(faults).unwrap();
        world.set_sensors(fault);
        let job_count = send_numbered_jobs(&mut world, &mut random);
        assert!(world.jobs.is_empty(), "seed {seed}");

        let open_tills = world.sockets.iter().filter(|(_, it)| !it.is_closed);
        let open_tills: Vec<_> = open_tills.map(|(&id, _)| id).collect();
        if fault.cutter_error {
            // Of these, only the first that is still read clears the error.
            for till in open_tills {
                world.send(till, b"\x10\x05\x01");
            }
        }
        if random.bool() {
            world.stop();
        } else {
            world.set_sensors(Sensors::default());
            world.wait(LONG_PAUSE);
        }
        let mut texts = world.texts();
        texts.retain(|text| !text.is_empty());
        let expected: Vec<_> = (1..=job_count).map(|it| format!("Job {it}\n")).collect();
        assert_eq!(texts, expected, "seed {seed}");
    }
}
