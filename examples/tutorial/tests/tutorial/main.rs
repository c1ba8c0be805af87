//! Runs what the tutorials show, and keeps their pages true.

mod colour;
mod controller;
mod pages;
mod panel;
mod readme;
mod text;
