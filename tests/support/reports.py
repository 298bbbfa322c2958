"""Text that would act if a report took it for a formula or for markup, and a page taken apart."""

from html.parser import HTMLParser

LINK, SCRIPT = '=HYPERLINK("x","y")', "<script>document.title='ran'</script><img src=x>"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.ids, self.texts = set(), [], set(), []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]
        self.ids |= {f"#{value}" for name, value in attrs if name == "id"}

    def handle_data(self, data):
        self.texts.append(data)
