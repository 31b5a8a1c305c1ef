//! Masked text may change length, and nothing else may change with it.

use tearoff::{Multibyte, Options, Rect, Snapshot};

use crate::memory::{all_pass, compare, sale, sentences};

const NUMBERS: [&str; 3] = ["7", "99", "123456"];

fn masked() -> Snapshot {
    sale().masks([r"#(?<hide>\d+)", r"\d+\.\d\d"])
}

#[track_caller]
fn passes_with_any_number(line: impl Fn(&str) -> String) {
    let jobs = NUMBERS.map(|number| format!("Shop\n{}\n\x1b@Thanks\n", line(number)));
    all_pass(&masked(), &jobs);
}

#[test]
fn what_follows_moves_along_however_the_line_is_aligned_or_styled() {
    for start in [
        "",
        "\x1ba\x01",
        "\x1ba\x02",
        "\x1dL\x21\x00\x1ba\x01",
        "\x1b{\x01",
        "\x1b{\x01\x1ba\x01",
    ] {
        for style in [
            "",
            "\x1bE\x01",
            "\x1bM\x01",
            "\x1dB\x01",
            "\x1b-\x02",
            "\x1d!\x11",
            "\x1b \x03",
            "\x1bV\x01",
        ] {
            let jobs = ["99", "100"].map(|number| format!("{start}{style}Order #{number}, paid\n"));
            all_pass(&masked(), &jobs);
        }
    }
    passes_with_any_number(|number| {
        format!("\x1bE\x01No. #\x1d!\x11{number}\x1d!\x00 of \x1bM\x01May")
    });
    passes_with_any_number(|number| format!("#{number}\x1b\\\x05\x00after a relative move"));
}

#[test]
fn padding_gives_and_takes() {
    let order = |number: &str| format!("Order #{number} (web)");
    for style in [
        "",
        "\x1dB\x01",
        "\x1b-\x01",
        "\x1ba\x01",
        "\x1ba\x02\x1bM\x01",
    ] {
        passes_with_any_number(|number| format!("{style}{:<24}Table", order(number)));
        passes_with_any_number(|number| format!("{style}Table{:>24}", order(number)));
        passes_with_any_number(|number| format!("{style}|{:^24}|", order(number)));
    }
    passes_with_any_number(|number| format!("{:^32}", order(number)));
    passes_with_any_number(|number| format!("\x1ba\x01{:<32}", order(number)));
    passes_with_any_number(|number| format!("{:.<30}paid", order(number)));
    passes_with_any_number(|number| format!("{:=^32}", format!(" #{number} ")));
    passes_with_any_number(|number| format!("Sum  \x1dB\x01{number:>6}.00\x1dB\x00  EUR"));
    // The longest number is wider than its field, and pushes the rest along.
    passes_with_any_number(|number| format!("#{number:<4} | Table"));
}

#[test]
fn columns_stay_where_tabs_and_absolute_moves_put_them() {
    passes_with_any_number(|number| format!("#{number}\tTea\tcup"));
    passes_with_any_number(|number| format!("#{number} x\x1b$\x00\x01Tea\t{number:>7}.00"));
    passes_with_any_number(|number| {
        let left = char::from(120 - 12 * number.len() as u8);
        format!("Tea\x1b${left}\x01{number}.00")
    });
}

#[test]
fn several_masks_on_a_line_change_length_each_in_its_own_way() {
    let mut jobs = Vec::new();
    for [a, b, c] in [
        ["1", "22", "333"],
        ["4444", "1", "22"],
        ["22", "333", "1"],
        ["22", "1", "1"],
    ] {
        let [a, b, c] = [a, b, c].map(|number| format!("#{number}"));
        jobs.push(format!(
            "{a:<8}{b:^12}{c:>8}\n{a:>5} {b:<9}x {c}\n\x1ba\x01{a}/{b}/{c}\n"
        ));
    }
    all_pass(&masked(), &jobs);
}

#[test]
fn wide_characters_may_replace_narrow_ones() {
    let snapshot = sale().options(Options::new().multibyte(Multibyte::Utf8));
    let jobs = ["Ann", "山田", "山田 Taro"].map(|name| format!("\x1ba\x01Guest: {name}; 様\n"));
    all_pass(&snapshot.masks(["Guest: (?<hide>.+);"]), &jobs);
}

#[test]
fn page_mode_lines_may_run_in_any_direction() {
    for direction in 0..4 {
        let job = |number: &str, word: &str| {
            let page = format!("\x1bL\x1bW\x08\x00\x08\x00\x7f\x01\x7f\x02\x1bT{direction}");
            format!("Top\n{page}#{number} {word}\x1b$\x40\x01col\nnext\x0cEnd\n")
        };
        all_pass(&masked(), &NUMBERS.map(|number| job(number, "due")));
        let said = sentences(&masked(), job("99", "due"), job("100", "out"));
        assert_eq!(said, ["'due' is now 'out'"]);
    }
}

#[test]
fn a_rectangle_may_share_a_line_with_a_mask() {
    let snapshot = masked().mask_rects([Rect::new(240, 0, 200, 24)]);
    all_pass(&snapshot, &["#99 due\t\t\tAnn\n", "#1000 due\t\tRobert\n"]);
}

#[test]
fn anything_else_on_the_line_fails_with_only_its_own_sentence() {
    let before = "Order #99 due    Table\n";
    for (after, sentence) in [
        ("Order #100 out   Table\n", "'due' is now 'out'"),
        (
            "Order #100 \x1bE\x01due\x1bE\x00   Table\n",
            "'due' is now bold",
        ),
        (
            "Order #\x1bE\x01100\x1bE\x00 due   Table\n",
            "the masked text in 'Order #▒▒▒ due Table' is now bold",
        ),
        (
            "Order #\x1b-\x0199\x1b-\x00 due    Table\n",
            "the masked text in 'Order #▒▒▒ due Table' is now underlined",
        ),
        (
            "Order #\x1b \x0699\x1b \x00 due   Table\n",
            "the masked text in 'Order #▒▒▒ due Table' is now spaced at 18 dots a \
             character instead of 12",
        ),
    ] {
        assert_eq!(sentences(&masked(), before, after), [sentence]);
    }
}

#[test]
fn a_new_length_is_no_excuse_for_a_change_of_place() {
    for (before, after, words) in [
        (
            "#99 due\n",
            "\x1ba\x01#100 due\n",
            "is now centred instead of aligned left",
        ),
        (
            "\x1ba\x01#99\n",
            "\x1dL\x02\x00\x1ba\x01#100\n",
            "does not explain",
        ),
        (
            "#99    Table\n",
            "#100     Table\n",
            "'Table' moved 24 dots right",
        ),
        (
            "#99    Table\n",
            "#100  Table\n",
            "'Table' moved 12 dots left",
        ),
        ("#99 due\n", " #100 due\n", "does not explain"),
        ("#99 due\n", "#100due\n", "is now"),
        (
            "#99\x1b$\x60\x00Table\n",
            "#100\x1b$\x6c\x00Table\n",
            "'Table' moved 12 dots right",
        ),
        (
            "#999999\tTable\n",
            "#1000000\tTable\n",
            "'Table' moved 96 dots right",
        ),
        ("#99\x1b$\x24\x00Table\n", "#1000\x1b$\x24\x00Table\n", ""),
        (
            "#99 due\nnext\n",
            "#100 due\n\x1bJ\x02next\n",
            "'next' moved 1 dot down",
        ),
    ] {
        let said = sentences(&masked(), before, after).join("\n");
        assert!(said.contains(words), "{after:?}: {said}");
    }
}

#[test]
fn only_padding_gives_way() {
    let ends = |left: &str, right: &str, columns: usize| {
        format!("{left}{right:>0$}\n", columns - left.len())
    };
    let three = |first: &str, columns: usize| ends(&format!("{first:<columns$}Till 2"), "In", 48);
    for (before, after, words) in [
        (
            ends("Order #1204", "Dine in", 48),
            ends("Order #98", "Dine in", 46),
            "no longer ends at the edge",
        ),
        (
            ends("Total", "124.50", 48),
            ends("Total", "4.20", 46),
            "no longer ends at the edge",
        ),
        (
            ends("Total", "124.50", 48).replace(' ', "."),
            ends("Total", "4.20", 46).replace(' ', "."),
            "no longer ends at the edge",
        ),
        (
            three("#545", 20),
            three("#9", 18),
            "what follows a wide gap has moved",
        ),
        (
            "#545    Table\n".into(),
            "#9    Table\n".into(),
            "mask its spaces too",
        ),
        (
            "Order #741 at till 2\n".into(),
            "  Order #5 at till 2\n".into(),
            "does not explain",
        ),
        (
            "\tOrder #741 at\n".into(),
            "\t  Order #5 at\n".into(),
            "does not explain",
        ),
        (
            "Order #741 at\n".into(),
            "\x1b$\x18\x00Order #5 at\n".into(),
            "does not explain",
        ),
        (
            "Order #741 at till 2\n".into(),
            "Order #58 at  till 2\n".into(),
            "does not explain",
        ),
        (
            ends("#741 at till", "In", 48),
            ends("#58 at  till", "In", 48),
            "does not explain",
        ),
        (
            "\x1d!\x10#741 at till\x1d!\x00 2\n".into(),
            "\x1d!\x10#58 at  till\x1d!\x00 2\n".into(),
            "does not explain",
        ),
        (
            "x     #1234567 in\n".into(),
            "x        #1  in\n".into(),
            "does not explain",
        ),
        (
            "Take-away #741\n".into(),
            "Take--away #58\n".into(),
            "does not explain",
        ),
        (
            "Till-#741\n".into(),
            "Till--#58\n".into(),
            "does not explain",
        ),
        ("#741x\n".into(), "#5\x1b-\x01  \x1b-\x00x\n".into(), ""),
    ] {
        let said = sentences(&masked(), before, &after).join("\n");
        assert!(said.contains(words), "{after:?}: {said}");
    }
}

#[test]
fn padding_need_not_touch_its_mask_and_may_come_down_to_a_space() {
    let snapshot = masked().masks(["Bo|Priya", r"\d+:\d\d"]);
    all_pass(
        &snapshot,
        &["Bo (till 2)      9:05\n", "Priya (till 2)   9:05\n"],
    );
    all_pass(
        &snapshot,
        &["Card   $4.20\n", "Card  $14.20\n", "Card $114.20\n"],
    );
    all_pass(&snapshot, &["Bo ****1234\n", "Priya ****1234\n"]);
    all_pass(&snapshot, &["==== Bo ====\n", "==== Priya ====\n"]);
    let full = |name: &str| format!("{:<42}Thanks\n", format!("{name} at {}", "x".repeat(32)));
    all_pass(&snapshot, &[full("Bo"), full("Priya")]);
    // The spaces of a wide gap that is meant to keep its width can be masked.
    all_pass(
        &sale().masks([r"#(?<hide>\d+ +)"]),
        &["#545    Table\n", "#9    Table\n"],
    );
}

#[test]
fn inked_padding_may_run_out_on_a_line_that_is_turned_any_way() {
    for start in ["", "\x1b{\x01", "\x1bL\x1bT1", "\x1bL\x1bT3"] {
        for style in ["\x1dB\x01", "\x1b-\x02"] {
            passes_with_any_number(|number| format!("{start}{style}{number:>6}.00\n\x0c"));
        }
    }
}

#[test]
fn a_new_wrap_fails() {
    let job = |number: &str| format!("{:->44}{number} x\nnext\n", "#");
    assert!(sentences(&masked(), job("99"), job("100")).contains(&"'x' is new".into()));
    let job = |number: &str| format!("{:->46}{number}\n", "#");
    sentences(&sale().masks([r"\d+"]), job("99"), job("100"));
}

#[test]
fn a_failure_elsewhere_says_nothing_of_the_masked_line() {
    let outcome = compare(
        &masked(),
        b"\x1ba\x01#99 due\nTea\n",
        b"\x1ba\x01New\n#1000 due\nTea\n",
    );
    let changed: Vec<&str> = outcome
        .message
        .lines()
        .filter(|line| line.starts_with(['+', '-']) && line.contains('▒'))
        .collect();
    assert!(
        changed.is_empty() && !outcome.message.contains("moved"),
        "{}",
        outcome.message
    );
}

#[test]
fn a_hide_group_leaves_the_rest_of_its_match_to_be_compared() {
    let snapshot = sale().masks([r"(Till|Desk) (?<hide>\d+) of (?<hide2>\w+)"]);
    all_pass(&snapshot, &["Till 1 of Ann\n", "Till 22 of Robert\n"]);
    assert_eq!(
        sentences(&snapshot, "Till 1 of Ann\n", "Desk 22 of Bo\n"),
        ["'Till' is now 'Desk'"]
    );
}
