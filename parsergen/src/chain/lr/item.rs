//! Items: productions with a dot. `E → E · + T` says that an `E` has been read and `+ T` may follow.

use rightmost_diagnostics::{Location, id_type};

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::chain::sets::usable_productions;

/// A production of the augmented grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ItemProduction {
    /// `S' → S`, for this start symbol.
    Start(NonterminalId),
    /// One of the grammar's own.
    Grammar(ProductionId),
}

/// An LR(0) item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ItemProduction,
    /// How many symbols of its body stand before the dot.
    pub dot: usize,
}

impl Item {
    /// The name of the left side. `S'` gets as many primes as make it new.
    pub(crate) fn head_name(self, grammar: &Grammar) -> String {
        match self.production {
            ItemProduction::Grammar(id) => grammar.nonterminal(grammar.production(id).head).name.clone(),
            ItemProduction::Start(start) => {
                let mut name = format!("{}'", grammar.nonterminal(start).name);
                while grammar.nonterminal_ids().any(|id| grammar.nonterminal(id).name == name) {
                    name.push('\'');
                }
                name
            }
        }
    }

    /// The right side, without the dot.
    pub fn body(self, grammar: &Grammar) -> Vec<Symbol> {
        match self.production {
            ItemProduction::Start(start) => vec![Symbol::Nonterminal(start)],
            ItemProduction::Grammar(id) => grammar.production(id).body.clone(),
        }
    }

    /// Where its production is written.
    pub fn location(self, grammar: &Grammar) -> Location {
        match self.production {
            ItemProduction::Start(start) => grammar.nonterminal(start).location,
            ItemProduction::Grammar(id) => grammar.production(id).location,
        }
    }

    /// The item as `E → E · + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        let mut words: Vec<_> = self.body(grammar).into_iter().map(|symbol| grammar.name(symbol)).collect();
        words.insert(self.dot.min(words.len()), "·");
        format!("{} → {}", self.head_name(grammar), words.join(" "))
    }
}

id_type!(
    /// An item, numbered so that moving the dot adds one.
    pub(crate) struct ItemId(u32)
);

impl ItemId {
    /// The item with the dot one symbol further on.
    pub(crate) fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }

    /// The item with the dot one symbol further back.
    pub(crate) fn retreated(self) -> Self {
        Self::new(self.index() - 1)
    }
}

/// Every item of the augmented grammar, but for those of productions that no parse can use.
#[derive(Debug)]
pub(crate) struct Items {
    items: Vec<Item>,
    next_symbols: Vec<Option<Symbol>>,
    heads: Vec<Option<NonterminalId>>,
    starts: Vec<ItemId>,
    /// For each nonterminal `A`, the items `A → · α`.
    initial: Vec<Vec<ItemId>>,
}

impl Items {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let initial = vec![Vec::new(); grammar.nonterminal_ids().len()];
        let mut items =
            Self { items: Vec::new(), next_symbols: Vec::new(), heads: Vec::new(), starts: Vec::new(), initial };
        for &start in grammar.starts() {
            let first = items.add(ItemProduction::Start(start), None, &[Symbol::Nonterminal(start)]);
            items.starts.push(first);
        }
        for id in usable_productions(grammar) {
            let production = grammar.production(id);
            let first = items.add(ItemProduction::Grammar(id), Some(production.head), &production.body);
            items.initial[production.head.index()].push(first);
        }
        items
    }

    fn add(&mut self, production: ItemProduction, head: Option<NonterminalId>, body: &[Symbol]) -> ItemId {
        let first = ItemId::new(self.items.len());
        for dot in 0..=body.len() {
            self.items.push(Item { production, dot });
            self.next_symbols.push(body.get(dot).copied());
            self.heads.push(head);
        }
        first
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn get(&self, id: ItemId) -> Item {
        self.items[id.index()]
    }

    pub(crate) fn dot(&self, id: ItemId) -> usize {
        self.get(id).dot
    }

    /// The symbols before the dot.
    pub(crate) fn before_dot(&self, id: ItemId) -> impl Iterator<Item = Symbol> + '_ {
        self.next_symbols[id.index() - self.dot(id)..id.index()].iter().flatten().copied()
    }

    /// The item with the dot at the end of a production.
    pub(crate) fn complete(&self, grammar: &Grammar, production: ProductionId) -> Option<ItemId> {
        let item =
            Item { production: ItemProduction::Grammar(production), dot: grammar.production(production).body.len() };
        let own = &self.items[2 * self.starts.len()..];
        own.binary_search(&item).ok().map(|position| ItemId::new(2 * self.starts.len() + position))
    }

    /// The symbol after the dot.
    pub(crate) fn next_symbol(&self, id: ItemId) -> Option<Symbol> {
        self.next_symbols[id.index()]
    }

    /// The symbols after the dot.
    pub(crate) fn rest(&self, id: ItemId) -> impl Iterator<Item = Symbol> + '_ {
        self.next_symbols[id.index()..].iter().map_while(|&symbol| symbol)
    }

    /// The left side, unless it is `S'`.
    pub(crate) fn head(&self, id: ItemId) -> Option<NonterminalId> {
        self.heads[id.index()]
    }

    /// The production, unless it is `S' → S`.
    pub(crate) fn production(&self, id: ItemId) -> Option<ProductionId> {
        match self.get(id).production {
            ItemProduction::Start(_) => None,
            ItemProduction::Grammar(production) => Some(production),
        }
    }

    /// `S' → · S` for each start symbol.
    pub(crate) fn starts(&self) -> &[ItemId] {
        &self.starts
    }

    /// `A → · α` for each production of `A`.
    pub(crate) fn initial(&self, nonterminal: NonterminalId) -> &[ItemId] {
        &self.initial[nonterminal.index()]
    }

    /// CLOSURE: puts in `expanded` each nonterminal whose initial items belong with `kernel`, in the order that one
    /// finds them by hand. `is_expanded` is scratch, all false before and after.
    pub(crate) fn close(
        &self,
        kernel: impl IntoIterator<Item = ItemId>,
        expanded: &mut Vec<NonterminalId>,
        is_expanded: &mut [bool],
    ) {
        let mut visit = |item: ItemId, expanded: &mut Vec<NonterminalId>| {
            if let Some(Symbol::Nonterminal(next)) = self.next_symbol(item)
                && !std::mem::replace(&mut is_expanded[next.index()], true)
            {
                expanded.push(next);
            }
        };
        expanded.clear();
        kernel.into_iter().for_each(|item| visit(item, expanded));
        let mut done = 0;
        while let Some(&nonterminal) = expanded.get(done) {
            self.initial(nonterminal).iter().for_each(|&item| visit(item, expanded));
            done += 1;
        }
        expanded.iter().for_each(|nonterminal| is_expanded[nonterminal.index()] = false);
    }

    /// The kernel and then the items that its closure adds.
    pub(crate) fn closure(&self, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut expanded = Vec::new();
        self.close(kernel.iter().copied(), &mut expanded, &mut vec![false; self.initial.len()]);
        kernel.iter().chain(expanded.iter().flat_map(|&nonterminal| self.initial(nonterminal))).copied().collect()
    }
}
