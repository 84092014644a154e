// Each public method gives the same text on Mono and as translated Python.
using System;
using System.IO;
using System.Linq;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;

public static class XmlUses
{
    const string Shop = "<shop xmlns:g='urn:g' open='true'><item id='1'><name>Tea &amp; cake</name><price>2.50</price></item><item id='2'><name>Jam</name><g:size>3</g:size></item></shop>";

    public static string Queries()
    {
        XNamespace g = "urn:g";
        var shop = XDocument.Parse(Shop).Root;
        var items = from item in shop.Elements("item")
                    where (int)item.Attribute("id") > 0
                    select item.Element("name").Value + (decimal?)item.Element("price") + (string)item.Element(g + "size");
        var size = shop.Descendants().First(e => e.Name.LocalName == "size");
        return string.Join("|", items) + (bool)shop.Attribute("open") + size.Name + (size.Name.Namespace == g) + (shop.Name == "shop")
            + shop.Elements().Elements("name").Count() + string.Concat(shop.Descendants("item").Attributes().Select(a => a.ToString()))
            + shop.XPathSelectElement("item[@id=2]/name") + (double)shop.XPathEvaluate("count(item)") + size.Parent.Attribute("id").Value
            + shop.Element("none")?.Value + shop.Name.ToString().Length + size;
    }

    public static string Builds()
    {
        XNamespace ns = "urn:n";
        var root = new XElement(ns + "root", new XAttribute(XNamespace.Xmlns + "n", ns), new XAttribute("at", new DateTime(2019, 2, 3)),
            new[] { 1, 2 }.Select(n => new XElement("n", n, ".", 0.1f)), null, new XElement("empty", ""), new XComment("c"), new XElement("d", new XCData("<")));
        root.SetAttributeValue("ok", true);
        root.SetElementValue("n", 7);
        root.Element("empty").AddBeforeSelf(new XElement("before"));
        root.Add(root.Element("d"), new XElement("none", null));
        root.Elements("n").Skip(1).Remove();
        root.Element("before").Value = "x";
        var text = new StringWriter();
        new XDocument(new XDeclaration("1.0", "utf-8", "yes"), root).Save(text);
        return text + root.ToString(SaveOptions.DisableFormatting);
    }

    public static string Documents()
    {
        var document = new XmlDocument();
        document.LoadXml(Shop);
        var prefixes = new XmlNamespaceManager(document.NameTable);
        prefixes.AddNamespace("x", "urn:g");
        var text = new StringBuilder(document.SelectSingleNode("//x:size", prefixes).InnerText);
        foreach (XmlNode item in document.DocumentElement.ChildNodes)
            text.Append(item.Attributes["id"].Value + item["name"].InnerXml + item.FirstChild.Name + (item["price"] == null));
        foreach (XmlAttribute attribute in document.DocumentElement.Attributes) text.Append(attribute.Name);
        XmlElement added = document.CreateElement("item");
        added.SetAttribute("id", "3");
        added.AppendChild(document.CreateElement("name")).InnerText = "<new>";
        document.DocumentElement.ReplaceChild(added, document.GetElementsByTagName("item")[0]);
        document.InsertBefore(document.CreateXmlDeclaration("1.0", null, null), document.DocumentElement);
        return text + document.OuterXml + document.SelectNodes("//item").Cast<XmlElement>().Last().GetAttribute("id");
    }

    public static string Readers()
    {
        var text = new StringBuilder();
        var settings = new XmlReaderSettings { IgnoreWhitespace = true, DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using (var reader = XmlReader.Create(new MemoryStream(Encoding.UTF8.GetBytes(Shop)), settings))
        {
            reader.MoveToContent();
            while (!reader.EOF)
            {
                if (reader.NodeType == XmlNodeType.Element && reader.Name == "price") text.Append(reader.ReadElementContentAsDecimal());
                else if (reader.IsStartElement("name")) text.Append(((XElement)XNode.ReadFrom(reader)).Value);
                else { text.Append(reader.NodeType + reader["id"]); reader.Read(); }
            }
        }
        return text.ToString();
    }

    public static string Writers()
    {
        var stream = new MemoryStream();
        using (var writer = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) }))
        {
            writer.WriteStartDocument();
            writer.WriteStartElement("p", "rows", "urn:p");
            writer.WriteAttributeString("n", XmlConvert.ToString(1.5));
            writer.WriteElementString(XmlConvert.EncodeLocalName("a b"), "é<");
            writer.WriteStartElement("v");
            writer.WriteValue(true);
            writer.WriteEndElement();
            XElement.Parse(Shop).WriteTo(writer);
        }
        var text = new StringWriter();
        var legacy = new XmlTextWriter(text) { Formatting = Formatting.Indented };
        legacy.WriteNode(new XmlTextReader(new StringReader(Shop)), true);
        return Encoding.UTF8.GetString(stream.ToArray()) + text;
    }

    public static string Failures()
    {
        var text = "";
        try { XElement.Parse("<a>\n<b></a>"); } catch (XmlException e) { text += e.GetType().FullName + e.LineNumber; }
        try { text += (int)XElement.Parse("<a>x</a>"); } catch (FormatException) { text += "format"; }
        try { text += (int)XElement.Parse("<a/>").Attribute("b"); } catch (ArgumentNullException) { text += "null"; }
        return text;
    }
}
