package io.bactrian.files;

import io.bactrian.files.Outline.Kind;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Feeds XML text to a tree builder. */
final class XmlSyntax extends DefaultHandler {
    private final TreeBuilder tree;
    private final List<String> lines;
    private final Deque<StringBuilder> texts = new ArrayDeque<>();
    private Locator locator = new LocatorImpl();

    private XmlSyntax(String text, TreeBuilder tree) {
        this.tree = tree;
        this.lines = text.lines().toList();
    }

    static Optional<Outline> read(String declared, TreeBuilder tree) {
        String text = UserText.withoutXmlDeclaration(declared);
        if (text.replaceAll("(?s)<!--.*?-->", "").isBlank()) {
            return Optional.empty();
        }
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new InputSource(new StringReader(text)), new XmlSyntax(text, tree));
            return tree.root();
        } catch (SAXException | ParserConfigurationException | IOException e) {
            throw tree.malformed(
                    e instanceof SAXParseException located ? located.getLineNumber() : 0,
                    "this is not valid XML: " + e.getMessage(),
                    "Close every element, write & as &amp;, and use no DOCTYPE.");
        }
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String namespace, String name, String qualifiedName, Attributes attributes) {
        // The parser tells where a tag ends, which may be some lines below its start.
        int end = locator.getLineNumber();
        int start = lineAbove(end, "<" + qualifiedName);
        tree.element(name, start);
        tree.begin(Kind.MAP, start);
        for (int i = 0; i < attributes.getLength(); i++) {
            if (attributes.getURI(i).isEmpty()) {
                int line = Math.max(start, lineAbove(end, attributes.getQName(i) + "="));
                tree.element(attributes.getQName(i), line);
                tree.scalar(Kind.TEXT, attributes.getValue(i), line, line);
            }
        }
        texts.push(new StringBuilder());
    }

    @Override
    public void characters(char[] text, int start, int length) {
        texts.element().append(text, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        tree.end(texts.pop().toString().strip(), locator.getLineNumber());
    }

    private int lineAbove(int from, String text) {
        return IntStream.iterate(Math.min(from, lines.size()), line -> line > 0, line -> line - 1)
                .filter(line -> lines.get(line - 1).contains(text))
                .findFirst()
                .orElse(from);
    }
}
