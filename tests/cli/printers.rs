//! The list of printers, and whether a name means a built-in printer or a file.

use crate::support::Folder;

#[test]
fn the_list_has_one_line_for_each_printer() {
    let list = Folder::with(&[]).run("printers").quiet().out;
    let names = list.lines().map(|line| line.split(' ').next().unwrap());
    assert!(names.eq(tearoff::Profile::builtin_names()), "{list}");
}

#[test]
fn a_file_wins_over_any_name_but_the_reserved_ones_and_a_folder_never_does() {
    let narrow = &b"width_dots = 200"[..];
    let folder = Folder::with(&[
        ("TM-T20", narrow),
        ("sunmi-v2", narrow),
        ("elgin-i9", narrow),
        ("clone-58/job.bin", b""),
    ]);
    for (name, width_dots) in [
        ("TM-T20", 200),
        ("sunmi-v2", 200),
        ("elgin-i9", 576),
        ("./elgin-i9", 200),
        ("clone-58", 384),
    ] {
        let profile = folder.run(&format!("printers {name}")).quiet().out;
        let expected = format!("\nwidth_dots = {width_dots}\n");
        assert!(profile.contains(&expected), "{name}: {profile}");
    }
}
