//! What surrounds a page's body.

use super::Html;
use crate::write::xml;

const STYLE: &str = include_str!("style.css");
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";
/// A page with fewer sections needs no list of them.
const FEWEST_LISTED: usize = 3;

pub(crate) struct Frame<'a> {
    /// What the page may do besides show itself, as Content Security Policy directives.
    pub allows: &'a str,
    pub style: &'a str,
    /// Markup above the body.
    pub banner: &'a str,
}

impl Frame<'_> {
    pub const ALONE: Self = Self {
        allows: "form-action 'none'",
        style: "",
        banner: "",
    };
}

impl Html {
    pub fn finish(self, frame: &Frame) -> String {
        let Frame {
            allows,
            style,
            banner,
        } = frame;
        let (opening, rest) = self.body.split_at(self.contents_at);
        let title = xml(Some(self.title.as_str())
            .filter(|title| !title.is_empty())
            .unwrap_or("rulediff"));
        // Without an icon of its own, a browser asks the host for one.
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}; {allows}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta name=\"referrer\" content=\"no-referrer\">\n\
             <link rel=\"icon\" href=\"data:,\">\n\
             <title>{title}</title>\n<style>\n{STYLE}{style}</style>\n</head>\n\
             <body>\n{banner}<main>\n{opening}{}{rest}</main>\n</body>\n</html>\n",
            self.table_of_contents()
        )
    }

    fn table_of_contents(&self) -> String {
        if self.contents.len() < FEWEST_LISTED {
            return String::new();
        }
        let entry = |(id, title): &(String, String)| {
            format!("<li><a href=\"#{id}\">{}</a></li>\n", xml(title))
        };
        let entries: String = self.contents.iter().map(entry).collect();
        format!("<nav class=\"contents\" aria-label=\"Contents\"><ul>\n{entries}</ul></nav>\n")
    }
}
