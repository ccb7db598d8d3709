//! A team starts as many threads as it is given items, so these tests need no second core.

use std::sync::Barrier;
use std::thread;
use std::time::Duration;

use super::*;
use crate::watch::Progress;

#[test]
fn every_item_is_served_once_in_every_round() {
    let mut counts = [0; 4];
    let mut watch = Watch::new(None, 0);
    with_team(|team| {
        for round in 0..1000 {
            let job = |count: &mut u32, watch: &mut Watch<'_>| {
                *count += 1;
                watch.advance(1)
            };
            team.run(&mut counts[..round % 5], &mut watch, job).unwrap();
        }
    });
    assert_eq!(counts, [800, 600, 400, 200]);
    assert_eq!(watch.steps(), 2000);
}

/// Runs `lead` on this thread while `help` runs on another.
fn together(
    watch: &mut Watch<'_>,
    lead: fn(&mut Watch<'_>) -> Result<(), Stop>,
    help: fn(&mut Watch<'_>) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let both_began = Barrier::new(2);
    with_team(|team| {
        team.run(&mut [lead, help], watch, |job, watch| {
            both_began.wait();
            job(watch)
        })
    })
}

fn work_until_stopped(watch: &mut Watch<'_>) -> Result<(), Stop> {
    loop {
        watch.advance(1)?;
    }
}

#[test]
fn a_waiting_leader_reports_and_can_cancel_a_helper() {
    let leader = thread::current().id();
    let cancel = |_| {
        assert_eq!(thread::current().id(), leader);
        ControlFlow::Break(())
    };
    let watch = &mut Watch::new(Some(&cancel), 0);
    let outcome = together(watch, |_| Ok(()), work_until_stopped);
    assert_eq!(outcome, Err(Stop::Cancelled));
}

#[test]
fn lack_of_memory_is_not_mistaken_for_the_cancellation_that_it_causes() {
    let watch = &mut Watch::new(None, 0);
    let outcome = together(watch, |_| Err(Stop::OutOfMemory), work_until_stopped);
    assert_eq!(outcome, Err(Stop::OutOfMemory));
}

#[test]
fn a_long_wait_is_spent_asleep() {
    let (bell, is_over, looks) = (Bell::default(), AtomicBool::new(false), AtomicUsize::new(0));
    // SAFETY: it was made here, and stays here.
    assert!(unsafe { bell.open() });
    thread::scope(|scope| {
        scope.spawn(|| {
            bell.wait_until(&|| {
                looks.fetch_add(1, Relaxed);
                is_over.load(Relaxed)
            })
        });
        thread::sleep(Duration::from_millis(100));
        is_over.store(true, Relaxed);
        bell.ring();
    });
    assert!(looks.into_inner() < 10_000);
}

/// Each thread ends its job only when all have begun, so a helper that slept on would hang the test.
#[test]
fn no_thread_sleeps_through_its_call() {
    let all_began = Barrier::new(3);
    let quiet = |_| ControlFlow::Continue(());
    for progress in [None, Some(&quiet as Progress<'_>)] {
        let mut watch = Watch::new(progress, 0);
        with_team(|team| {
            for round in 0..300 {
                // Some of these end just as the waiters stop spinning.
                let pause = |micros| thread::sleep(Duration::from_micros(micros));
                let job = |micros: &mut u64, watch: &mut Watch<'_>| {
                    all_began.wait();
                    pause(*micros);
                    watch.advance(1)
                };
                team.run(&mut [0, round, round / 3], &mut watch, job)
                    .unwrap();
                pause(round % 100);
            }
        });
        assert_eq!(watch.steps(), 900);
    }
}

#[test]
fn turns_do_not_overlap() {
    let all_began = Barrier::new(4);
    let total = with_team(|team| {
        let count = team.turns(0);
        let job = |_: &mut u8, _: &mut Watch<'_>| {
            all_began.wait();
            for _ in 0..200 {
                count.take(|count| {
                    let before = *count;
                    thread::yield_now();
                    *count = before + 1;
                });
            }
            Ok(())
        };
        team.run(&mut [0; 4], &mut Watch::idle(), job).unwrap();
        count.take(|count| *count)
    });
    assert_eq!(total, 800);
}

/// On one core, every test that asks the library for two threads would quietly run on one.
#[test]
fn ci_has_two_cores() {
    assert!(size(2, 2) == 2 || std::env::var_os("CI").is_none());
}
