//! Reads a page without a browser.

use std::collections::BTreeSet;

/// The elements that pages are made of. None loads or runs anything.
const ELEMENTS: &str = "!doctype html head meta link title style body header main nav section div span p \
    h1 h2 h3 h4 h5 h6 a strong em code pre small del ins ul ol li dl dt dd table thead tbody tr th td \
    details summary label input form figure figcaption svg g rect path polygon polyline text \
    math mrow mi mn mo mtext mfrac msup msub msqrt mtable mtr mtd";

pub struct Page {
    pub html: String,
}

impl Page {
    pub fn new(html: String) -> Self {
        Self { html }
    }

    /// What stands between each `<` and `>`, with the text that follows.
    fn tags(&self) -> impl Iterator<Item = (&str, &str)> {
        let parts = self.html.split('<').skip(1);
        parts.map(|part| part.split_once('>').unwrap())
    }

    pub fn text(&self) -> String {
        let shown = self.tags().filter(|(tag, _)| *tag != "style");
        let text: String = shown.map(|(_, text)| text).collect();
        quick_xml::escape::unescape(&text).unwrap().into_owned()
    }

    /// The markup after the first `start`, up to the next `end`.
    #[track_caller]
    pub fn between(&self, start: &str, end: &str) -> &str {
        let (_, rest) = self.html.split_once(start).expect(start);
        rest.split_once(end).expect(end).0
    }

    fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.tags().flat_map(|(tag, _)| {
            let parts: Vec<&str> = tag.split('"').collect();
            let pairs = parts.chunks_exact(2);
            Vec::from_iter(pairs.map(|pair| (pair[0].rsplit(' ').next().unwrap(), pair[1])))
        })
    }

    fn values(&self, attribute: &str) -> Vec<&str> {
        let own = self
            .attributes()
            .filter(|(name, _)| name.strip_suffix('=') == Some(attribute));
        own.map(|(_, value)| value).collect()
    }

    pub fn ids(&self) -> BTreeSet<&str> {
        let all = self.values("id");
        let distinct = BTreeSet::from_iter(all.iter().copied());
        assert_eq!(distinct.len(), all.len(), "an id is used twice");
        distinct
    }

    /// Each link's file and place, either of which may be empty. Web addresses are left out.
    pub fn links(&self) -> Vec<(&str, &str)> {
        let mut links = self.values("href");
        links.retain(|href| *href != "data:," && !href.starts_with("http"));
        let links = links.into_iter();
        links
            .map(|href| href.split_once('#').unwrap_or((href, "")))
            .collect()
    }

    pub fn depth_of(&self, element: &str) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for (tag, _) in self.tags() {
            depth += usize::from(tag.starts_with(element));
            depth -= usize::from(tag.strip_prefix('/') == Some(element));
            deepest = deepest.max(depth);
        }
        deepest
    }

    #[track_caller]
    pub fn assert_inert(&self) {
        assert!(self.html.contains("content=\"default-src 'none';"));
        let known: BTreeSet<&str> = ELEMENTS.split(' ').collect();
        for (tag, _) in self.tags() {
            let name = tag.trim_start_matches('/').split(' ').next().unwrap();
            assert!(known.contains(name), "<{tag}>");
        }
        for (name, value) in self.attributes() {
            assert!(!name.starts_with("on") && name != "src=", "{name}{value}");
        }
    }

    #[track_caller]
    pub fn assert_own_links_lead_somewhere(&self) {
        let ids = self.ids();
        for (file, place) in self.links() {
            assert!(file.is_empty() && ids.contains(place), "{file}#{place}");
        }
    }
}
