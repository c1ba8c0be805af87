//! Takes a file through every stage, with the controller and the font that it names.

use std::path::Path;

use panelgen_model::{Expander, Font, Module, names};

use crate::description::{self, FontReference, Form, Placed, Text, from_tree, validate};
use crate::read::node::Node;
use crate::read::resolve::Resolver;
use crate::{Kind, Library, Report, Resolved, blame, check, lower};

/// A module whose own keys have been validated, and the controller that it names.
struct Named {
    module: Placed<description::Module>,
    misspelt: Vec<&'static str>,
    /// Without the module's `overrides`.
    controller: Option<Node>,
}

pub fn module(resolver: &mut Resolver, stem: &str, root: Node) -> Option<(Module, Resolved)> {
    let has_own_name = from_tree::<description::Module>(&root).name.is_given();
    let root = resolver.extend(Kind::Module, root)?;
    let misspelt = validate(&mut resolver.report, &root, &description::Module::RECORD);
    let mut module = from_tree::<description::Module>(&root);
    if !has_own_name {
        // A part number is the one thing that a variant never shares with its parent.
        module.name = Placed::default();
    }
    let reference = module.controller.value.0.to_node(&module.controller);
    let controller = resolver.follow(Kind::Controller, &reference);
    let listed = module.expanders.iter().map(|item| item.0.to_node(item));
    let (own, written): (Vec<_>, _) = listed.filter_map(|item| expander(resolver, &item)).unzip();
    let (mut model, controller, font) =
        build(resolver, stem, &Named { module: module.clone(), misspelt, controller })?;
    add_expanders(resolver, &mut model, &module, own);
    // By default the name is the file's, which the resolved description does not have.
    module.name = Placed::new(Form::Scalar, Text(model.about.name.clone()), module.span);
    Some((model, Resolved::module(module.value, controller, font, written)))
}

/// A controller alone, behind a sample `glass`.
pub fn controller(
    resolver: &mut Resolver,
    stem: &str,
    root: Node,
    glass: lower::SampleGlass,
) -> Option<(Module, Resolved)> {
    let tree = resolver.extend(Kind::Controller, root)?;
    let written = from_tree::<description::Controller>(&tree);
    let has_both = written.text.is_given() && written.graphics.is_given();
    let own_font =
        named_font(&written.font).filter(|_| has_both).and_then(|name| font(resolver, &name));
    let module = lower::sample_module(&written, own_font.as_ref().map(|(font, _)| font), glass);
    let (model, controller, font) =
        build(resolver, stem, &Named { module, misspelt: Vec::new(), controller: Some(tree) })?;
    Some((model, Resolved::controller(controller, font)))
}

pub fn font(resolver: &mut Resolver, reference: &Node) -> Option<(Font, Resolved)> {
    let mut read = |reference: &Node| {
        let tree = resolver.follow(Kind::Font, reference)?;
        validate(&mut resolver.report, &tree, &description::Font::RECORD);
        let written = from_tree::<description::Font>(&tree);
        Some((lower::font(&mut resolver.report, &written), written.value))
    };
    let (mut font, written) = read(reference)?;
    let (fallback, written_fallback) =
        named_font(&written.fallback).as_ref().and_then(read).unzip();
    font.fallback = fallback.map(Box::new);
    Some((font, Resolved::font(written, written_fallback)))
}

pub fn expander(resolver: &mut Resolver, reference: &Node) -> Option<(Expander, Resolved)> {
    let tree = resolver.follow(Kind::Expander, reference)?;
    validate(&mut resolver.report, &tree, &description::Expander::RECORD);
    let written = from_tree::<description::Expander>(&tree);
    Some((lower::expander(&mut resolver.report, &written), Resolved::expander(written.value)))
}

/// Gives a module its `own` expanders, and each built-in one that fits it.
fn add_expanders(
    resolver: &mut Resolver,
    model: &mut Module,
    written: &description::Module,
    own: Vec<Expander>,
) {
    let enables = model.controller.parallel.as_ref().map_or(0, |bus| bus.strobes.len());
    let takes_one = model.takes_backpack();
    let fits = |one: &Expander| takes_one && (enables == 1 || one.pins.rw.is_some());
    for (_, item) in own.iter().zip(written.expanders.iter()).filter(|(one, _)| !fits(one)) {
        let message = "a backpack needs `parallel4`, and an output for each enable";
        resolver.report.error(item.span, message);
    }
    // As the extra font, these count toward none of the description's limits.
    let (library, mut all) = (resolver.library, own);
    let mut apart = Resolver::new(library, Path::new(""));
    for name in library.names(Kind::Expander).filter(|_| takes_one) {
        let root = apart.open_built_in(Kind::Expander, name).flatten();
        all.extend(root.and_then(|root| expander(&mut apart, &root)).map(|(one, _)| one));
    }
    for one in all.into_iter().filter(fits) {
        if model.expanders.iter().all(|known| known.type_name() != one.type_name()) {
            model.expanders.push(one);
        }
    }
    model.expanders.sort_by_key(|one| (!one.is_plain(), one.spi.is_some()));
}

fn named_font(reference: &Placed<FontReference>) -> Option<Node> {
    Some(reference.given()?.0.to_node(reference))
}

/// The model, and the controller and the font that it was made of.
fn build(
    resolver: &mut Resolver,
    stem: &str,
    named: &Named,
) -> Option<(Module, description::Controller, Option<Resolved>)> {
    let Named { module, misspelt, controller: base } = named;
    let crate_name = names::crate_name(stem).unwrap_or_else(|| {
        let help = "rename the file, with up to 64 letters, digits and dashes";
        let message = format!("`{stem}` cannot be made a crate's name");
        resolver.report.error(module.span, message).help(help);
        String::new()
    });
    let overridden = |module: &description::Module| {
        let (mut tree, overrides) = (base.clone()?, &module.overrides);
        if overrides.is_mapping() {
            tree.overlay(Node { span: overrides.span, value: overrides.to_value() });
        }
        Some((from_tree::<description::Controller>(&tree).value, tree))
    };
    let controller = overridden(module);
    let reference = named_font(&module.font).or_else(|| named_font(&controller.as_ref()?.0.font));
    let (font, written_font) = reference.as_ref().and_then(|name| font(resolver, name)).unzip();
    let checks = resolver.checks;
    let judge = |report: &mut Report, module: &_, controller: &Option<(_, Node)>| {
        if let Some((_, tree)) = controller {
            validate(report, tree, &description::Controller::RECORD);
        }
        let parts = lower::Parts {
            crate_name: crate_name.clone(),
            module,
            misspelt,
            controller: controller.as_ref().map(|(written, _)| written),
            font: font.clone(),
            has_font: reference.is_some(),
        };
        let mut model = lower::module(report, parts)?;
        if checks {
            check::run(report, &mut model);
        }
        Some(model)
    };
    let report = &mut resolver.report;
    let model = judge(report, module, &controller);
    let own_controller = base.as_ref().map(|tree| tree.span).filter(|at| !report.is_built_in(*at));
    blame::reassign(report, module, own_controller.unwrap_or(module.span), |trial, variant| {
        judge(trial, variant, &overridden(variant));
    });
    let mut model = model.filter(|_| report.errors() == 0)?;
    let slots = model.controller.text.as_ref().and_then(|text| text.glyphs.as_ref());
    if let Some((font, slots)) = model.font.as_mut().zip(slots) {
        lower::add_spares(font, extra_font(resolver.library).as_ref(), slots);
    }
    Some((model, controller?.0, written_font))
}

/// It is no part of the description, so it counts toward none of its limits.
fn extra_font(library: Library) -> Option<Font> {
    let mut resolver = Resolver::new(library, Path::new(""));
    let tree = resolver.open_built_in(Kind::Font, lower::EXTRA_FONT)??;
    Some(lower::font(&mut resolver.report, &from_tree(&tree)))
}
