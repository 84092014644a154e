// Answers questions with the real Json.NET and System.Xml. probes.py answers the same ones with usql.formats.
// Each line of the input is a JSON array: a method's name, then its arguments.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

public enum Size { Small, Large = 4 }

public class Line
{
    public string Sku;
    [JsonProperty("n")] public int Units { get; set; }
    public float? Weight { get; set; }
}

public class Order
{
    public long Id;
    public Size Size;
    public List<string> Tags = new List<string> { "new" };
    public Line[] Lines { get; set; }
    public Dictionary<string, decimal?> Prices { get; set; }
    [JsonProperty(NullValueHandling = NullValueHandling.Ignore)] public DateTime? Due { get; set; }
    public object Extra { get; set; }
    public int Count { get { return Tags == null ? -1 : Tags.Count; } }
}

static class Probe
{
    static readonly Dictionary<string, Type> Types = new Dictionary<string, Type> {
        { "string", typeof(string) }, { "int", typeof(int) }, { "int?", typeof(int?) }, { "long", typeof(long) },
        { "byte", typeof(byte) }, { "bool?", typeof(bool?) }, { "float", typeof(float) }, { "double", typeof(double) },
        { "decimal", typeof(decimal) }, { "DateTime", typeof(DateTime) }, { "DateTimeOffset", typeof(DateTimeOffset) },
        { "TimeSpan", typeof(TimeSpan) }, { "Guid", typeof(Guid) }, { "object", typeof(object) }, { "Order", typeof(Order) },
    };

    static string Lines<T>(IEnumerable<T> items) { return string.Join("\n", items); }

    static object Cast(Type owner, object value, string type)
    {
        return owner.GetMethods().First(m => m.Name == "op_Explicit" && m.ReturnType == Types[type]).Invoke(null, new[] { value });
    }

    static string JsonText(string json) { return JToken.Parse(json).ToString() + JToken.Parse(json).ToString(Newtonsoft.Json.Formatting.None); }

    static string JsonTokens(string json)
    {
        var reader = new JsonTextReader(new StringReader(json));
        var lines = new List<string>();
        while (reader.Read()) lines.Add((int)reader.TokenType + " " + reader.Depth + " " + reader.Path + " " + reader.Value);
        return Lines(lines);
    }

    static string JsonSelect(string json, string path)
    {
        return Lines(JToken.Parse(json).SelectTokens(path).Select(t => t.Path + "=" + t.ToString(Newtonsoft.Json.Formatting.None)));
    }

    static string JsonCast(string json, string type) { return JsonConvert.SerializeObject(Cast(typeof(JToken), JToken.Parse(json), type)); }

    static string JsonRoundTrip(string json, string type, string options)
    {
        var settings = new JsonSerializerSettings();
        if (options.Contains("n")) settings.NullValueHandling = NullValueHandling.Ignore;
        if (options.Contains("d")) settings.DefaultValueHandling = DefaultValueHandling.Ignore;
        if (options.Contains("m")) settings.MissingMemberHandling = MissingMemberHandling.Error;
        if (options.Contains("i")) settings.Formatting = Newtonsoft.Json.Formatting.Indented;
        if (options.Contains("u")) settings.DateTimeZoneHandling = DateTimeZoneHandling.Utc;
        if (options.Contains("h")) settings.StringEscapeHandling = StringEscapeHandling.EscapeHtml;
        if (options.Contains("c")) settings.ContractResolver = new Newtonsoft.Json.Serialization.CamelCasePropertyNamesContractResolver();
        if (options.Contains("e")) settings.Converters.Add(new Newtonsoft.Json.Converters.StringEnumConverter());
        return JsonConvert.SerializeObject(JsonConvert.DeserializeObject(json, Types[type], settings), settings);
    }

    static MemoryStream Bytes(string text) { return new MemoryStream(Encoding.UTF8.GetBytes(text)); }

    static string State(XmlReader r)
    {
        return (int)r.NodeType + " " + r.Depth + " " + r.Name + " " + r.NamespaceURI + " " + r.IsEmptyElement + " " + r.Value;
    }

    static string XmlMoves(string xml, string moves)
    {
        var r = XmlReader.Create(Bytes(xml));
        var lines = new List<string>();
        foreach (var move in moves)
        {
            object result = null;
            switch (move)
            {
                case 'r': result = r.Read(); break;
                case 's': r.Skip(); break;
                case 'c': result = (int)r.MoveToContent(); break;
                case 'a': result = r.Name != "xml" && r.MoveToNextAttribute(); break;
                case 'g': result = r.GetAttribute("k"); break;
                case 'f': result = r.ReadToFollowing("b"); break;
                case 'd': result = r.ReadToDescendant("b"); break;
                case 'n': result = r.ReadToNextSibling("a"); break;
                case 'i': result = r.ReadInnerXml(); break;
                case 'o': result = r.ReadOuterXml(); break;
                case 't': result = r.ReadString(); break;
                case 'x': if (r.NodeType == XmlNodeType.Element) result = XNode.ReadFrom(r); break;
                case 'u': if (r.NodeType == XmlNodeType.Element) using (var sub = r.ReadSubtree()) result = XElement.Load(sub); break;
            }
            lines.Add(result + "|" + State(r));
        }
        return Lines(lines);
    }

    static string XmlDom(string xml)
    {
        var document = new XmlDocument();
        document.Load(Bytes(xml));
        var stream = new MemoryStream();
        var writer = new StringWriter();
        document.Save(stream);
        document.Save(writer);
        return Lines(new[] { document.OuterXml, document.DocumentElement.InnerText, Encoding.UTF8.GetString(stream.ToArray()), writer.ToString() });
    }

    static string XmlLinq(string xml)
    {
        var document = XDocument.Parse(xml);
        var stream = new MemoryStream();
        document.Save(stream);
        var parts = document.Descendants().Select(e => e.Name + " " + e.Value + " " + e.ToString(SaveOptions.DisableFormatting));
        return Lines(new[] { document.ToString(), Encoding.UTF8.GetString(stream.ToArray()) }.Concat(parts));
    }

    static string XmlQuery(string xml, string path)
    {
        var document = new XmlDocument();
        document.LoadXml(xml);
        var prefixes = new XmlNamespaceManager(document.NameTable);
        prefixes.AddNamespace("q", "urn:p");
        var result = document.DocumentElement.CreateNavigator().Evaluate(path, prefixes);
        if (!(result is XPathNodeIterator)) return result.ToString();
        return Lines(document.DocumentElement.SelectNodes(path, prefixes).Cast<XmlNode>().Select(n => n.Name + "=" + n.InnerXml + "=" + n.Value));
    }

    static string XmlWrite(string kind, string script)
    {
        var text = new StringWriter();
        var settings = new XmlWriterSettings { Indent = kind.Contains("i"), OmitXmlDeclaration = kind.Contains("o") };
        if (kind.Contains("f")) settings.ConformanceLevel = ConformanceLevel.Fragment;
        if (kind.Contains("e")) settings.NewLineHandling = NewLineHandling.Entitize;
        var w = kind.Contains("l")
            ? new XmlTextWriter(text) { Formatting = settings.Indent ? System.Xml.Formatting.Indented : System.Xml.Formatting.None }
            : XmlWriter.Create(text, settings);
        foreach (var step in JsonConvert.DeserializeObject<string[][]>(script))
            switch (step[0])
            {
                case "start": w.WriteStartElement(step[3], step[1], step[2]); break;
                case "attribute": w.WriteAttributeString(step[4], step[1], step[3], step[2]); break;
                case "element": w.WriteElementString(step[1], step[2]); break;
                case "text": w.WriteString(step[1]); break;
                case "cdata": w.WriteCData(step[1]); break;
                case "comment": w.WriteComment(step[1]); break;
                case "end": w.WriteEndElement(); break;
                case "full": w.WriteFullEndElement(); break;
            }
        w.Close();
        return text.ToString();
    }

    static string XmlCast(string text, string type)
    {
        return new XElement("a", Cast(typeof(XElement), new XElement("a", text), type)).Value;
    }

    static void Main()
    {
        // As on Windows.
        typeof(Environment).GetField("nl", BindingFlags.NonPublic | BindingFlags.Static).SetValue(null, "\r\n");
        CultureInfo.CurrentCulture = new CultureInfo("en-US");
        var plain = new JsonSerializerSettings { DateParseHandling = DateParseHandling.None, StringEscapeHandling = StringEscapeHandling.EscapeNonAscii };
        for (string line; (line = Console.ReadLine()) != null;)
        {
            var words = JsonConvert.DeserializeObject<string[]>(line, plain);
            object answer;
            try
            {
                answer = typeof(Probe).GetMethod(words[0], BindingFlags.NonPublic | BindingFlags.Static).Invoke(null, words.Skip(1).ToArray());
            }
            catch (Exception error)
            {
                while (error is TargetInvocationException) error = error.InnerException;
                answer = "throws " + (error is JsonException ? "JsonException" : error.GetType().Name);
            }
            Console.WriteLine(JsonConvert.SerializeObject(answer, plain));
        }
    }
}
