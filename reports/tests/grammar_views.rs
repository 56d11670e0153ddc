//! The views of a grammar.

use insta::assert_snapshot;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::ll;
use rightmost_parsergen::lr::{self, Method, StateId};
use rightmost_parsergen::notation::textbook;
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::trace::{self, Input};
use rightmost_reports::{
    Detail, Document, DocumentFormat, GrammarView, GraphFormat, LlTableView, LrTableView, RewriteView, SetsView,
    StatesView, TraceView,
};
use serde_json::json;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const PRIMED: &str = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id";
const HALF_SETTLED: &str = "%left +\nE -> E + E | E * E | x";

fn grammar(text: &str) -> Grammar {
    textbook::read(text).0.unwrap()
}

fn lr_table(grammar: &Grammar, method: Method) -> lr::Table {
    lr::Table::new(grammar, &lr::Automaton::build(grammar, method).unwrap())
}

fn ll_table(text: &str, k: usize) -> ll::Table {
    ll::Table::new(&grammar(text), k).unwrap()
}

fn text(view: &impl GrammarView) -> String {
    view.document().write(DocumentFormat::Text)
}

#[test]
fn sets() {
    let view = SetsView::new(&grammar(PRIMED));
    let expected = json!({
        "nullable": ["E'"],
        "first": { "E": ["(", "id"], "E'": ["+"], "T": ["(", "id"] },
        "follow": { "E": [")", "$"], "E'": [")", "$"], "T": ["+", ")", "$"] },
    });
    assert_eq!(view.json(), expected);
    assert_snapshot!(text(&view) + &text(&SetsView::with_lookahead(&grammar(PRIMED), 2).unwrap()));
}

#[test]
fn the_slr_table_of_the_expression_grammar() {
    let grammar = grammar(EXPRESSIONS);
    let table = lr_table(&grammar, Method::Slr);
    let view = LrTableView::new(&grammar, &table);
    let row =
        json!({ "state": 0, "action": { "(": "s4", "id": "s5" }, "goto": { "E": 1, "T": 2, "F": 3 }, "contested": [] });
    assert_eq!(view.json()["rows"][0], row);
    assert_snapshot!(text(&view));
}

#[test]
fn conflicts_and_settled_cells_are_marked() {
    let grammar = grammar(HALF_SETTLED);
    let table = lr_table(&grammar, Method::Lalr);
    let view = LrTableView::new(&grammar, &table);
    let settled =
        json!({ "terminal": "+", "candidates": ["s3", "r1"], "remaining": ["r1"], "chosen": "r1", "conflict": false });
    assert_eq!(view.json()["rows"][5]["contested"][0], settled);
    let states = StatesView::new(&grammar, &table, table.automaton().state_ids(), Detail::Closure).unwrap();
    assert_snapshot!(text(&view) + "\n" + &text(&states));
}

#[test]
fn some_kernels_as_a_table_and_a_graph() {
    let grammar = grammar("S -> a S | ε");
    let table = lr_table(&grammar, Method::Lr1);
    let view = StatesView::new(&grammar, &table, [StateId::new(0)], Detail::Kernel).unwrap();
    let item = json!({ "text": "S → ·", "production": 2, "dot": 0, "kernel": false, "lookaheads": ["$"] });
    assert_eq!(view.json()["states"][0]["items"][1], item);
    assert_snapshot!(
        Document::new().table(view.table()).write(DocumentFormat::Csv)
            + &view.graph().unwrap().write(GraphFormat::Mermaid)
    );
}

#[test]
fn ll_tables() {
    let tables = [
        ll_table(PRIMED, 1),
        ll_table(EXPRESSIONS, 1),
        ll_table("S -> a A a a | b A b a\nA -> b | ε", 2),
        ll_table(PRIMED, 2),
    ];
    let row = json!({ "nonterminal": "E", "context": null, "cells": { "(": [1, 2], "id": [1, 2] } });
    assert_eq!(LlTableView::new(&tables[1]).json()["rows"][0], row);
    assert_snapshot!(tables.iter().map(|table| text(&LlTableView::new(table))).collect::<Vec<_>>().join("\n"));
}

#[test]
fn an_lr_trace_with_choices() {
    let grammar = grammar(HALF_SETTLED);
    let trace =
        trace::shift_reduce(&grammar, &lr_table(&grammar, Method::Lalr), &Input::split(&grammar, "x+x+x*x").unwrap());
    assert_snapshot!(text(&TraceView::new(&trace)));
}

#[test]
fn a_trace_of_a_rewritten_grammar() {
    let original = grammar("E -> E - n | n");
    let rewritten = rewrite::apply(&original, &[Rewrite::ToLl1]).unwrap();
    let trace =
        trace::predictive(&ll::Table::new(rewritten.grammar(), 1).unwrap(), &Input::split(&original, "n-n-n").unwrap());
    let restored = rewritten.restore(&trace.tree).unwrap();
    let view = TraceView::new(&trace).with_original(&original, &restored);
    let left_operand = json!({ "symbol": "E", "depth": 1, "production": 1, "start": 0, "end": 3 });
    assert_eq!(view.json()["original_tree"][1], left_operand);
    assert_snapshot!(text(&view));
}

#[test]
fn a_rejected_input() {
    let rules = "S -> if S T | x\nT -> else S | ε";
    let trace = trace::predictive(&ll_table(rules, 1), &Input::split(&grammar(rules), "if else").unwrap());
    let view = TraceView::new(&trace);
    assert_eq!((&view.json()["accepted"], &view.json()["outcome"]), (&json!(false), &json!("rejected")));
    assert_snapshot!(text(&view));
}

#[test]
fn a_rewrite_with_its_steps_loads_again() {
    let rewritten = rewrite::apply(&grammar("S -> S a | b | b c\nU -> u"), &[Rewrite::ToLl1]).unwrap();
    let written = text(&RewriteView::new(&rewritten).with_steps());
    assert_eq!(grammar(&written).production_ids().len(), rewritten.grammar().production_ids().len());
    assert_snapshot!(written);
}

#[test]
fn a_repaired_input_with_a_lexical_error() {
    let trace = trace::predictive(&ll_table(PRIMED, 1), &Input::split(&grammar(PRIMED), "id + @").unwrap());
    let view = TraceView::new(&trace);
    assert_eq!((&view.json()["outcome"], &view.json()["tokens"][2]["token"]), (&json!("repaired"), &json!(null)));
    assert_snapshot!(text(&view));
}
