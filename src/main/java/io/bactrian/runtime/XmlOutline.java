package io.bactrian.runtime;

import io.bactrian.core.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Outlines an XML file. An attribute becomes a child of its element. */
final class XmlOutline extends DefaultHandler {
    private static final Set<String> SINGLE_ROOTS =
            Set.of("route", "routeTemplate", "templatedRoute", "routeConfiguration");
    private static final Set<String> LIST_ROOTS = Set.of(
            "camel", "beans", "routes", "routeTemplates", "templatedRoutes", "routeConfigurations", "dataFormats");

    private record Open(int line, StringBuilder text, List<Outline> children) {
        Open(int line) {
            this(line, new StringBuilder(), new ArrayList<>());
        }
    }

    private final String fileName;
    private final List<String> lines;
    private final Deque<Open> open = new ArrayDeque<>(List.of(new Open(0)));
    private Locator locator = new LocatorImpl();

    private XmlOutline(SourceFile file) {
        fileName = file.name();
        lines = file.text().lines().toList();
    }

    /** The text is decoded already, so the encoding that it declares no longer holds. */
    static String withoutDeclaration(String text) {
        return Pattern.compile("\\A\\s*<\\?xml\\s[^>]*\\?>")
                .matcher(text)
                .replaceFirst(found -> found.group().replaceAll("[^\n]", ""));
    }

    static List<Outline> entries(SourceFile file) {
        String text = withoutDeclaration(file.text());
        if (text.replaceAll("(?s)<!--.*?-->", "").isBlank()) {
            return List.of();
        }
        Outline root = new XmlOutline(file).parse(text);
        if (SINGLE_ROOTS.contains(root.name())) {
            return List.of(root);
        }
        if (!LIST_ROOTS.contains(root.name())) {
            // Camel would load nothing from it, and say nothing.
            throw new Outline.Malformed(
                    root.place().line(),
                    "A route file cannot begin with <" + root.name() + ">.",
                    Spelling.suggest(root.name(), LIST_ROOTS));
        }
        return root.children().stream()
                .flatMap(child -> child.name().equals("camelContext") ? child.children().stream() : Stream.of(child))
                .filter(child -> child.value().isEmpty())
                .toList();
    }

    private Outline parse(String text) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new InputSource(new StringReader(text)), this);
            return open.element().children().get(0);
        } catch (SAXException | ParserConfigurationException | IOException e) {
            throw new Outline.Malformed(
                    e instanceof SAXParseException located ? located.getLineNumber() : 0,
                    "This is not valid XML: " + e.getMessage(),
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
        if (open.size() > Outline.MAX_DEPTH) {
            throw Outline.Malformed.tooDeep(end);
        }
        Open element = new Open(lineAbove(end, "<" + qualifiedName));
        for (int i = 0; i < attributes.getLength(); i++) {
            if (attributes.getURI(i).isEmpty()) {
                int line = Math.max(element.line(), lineAbove(end, attributes.getQName(i) + "="));
                element.children()
                        .add(Outline.leaf(attributes.getQName(i), attributes.getValue(i), new Place(fileName, line)));
            }
        }
        open.push(element);
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualifiedName) {
        Open element = open.pop();
        Place place = new Place(fileName, element.line());
        open.element()
                .children()
                .add(new Outline(
                        name, element.text().toString().strip(), place, locator.getLineNumber(), element.children()));
    }

    private int lineAbove(int from, String text) {
        return IntStream.iterate(Math.min(from, lines.size()), line -> line > 0, line -> line - 1)
                .filter(line -> lines.get(line - 1).contains(text))
                .findFirst()
                .orElse(from);
    }
}
