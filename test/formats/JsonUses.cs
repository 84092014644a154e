// Each public method gives the same text on Mono and as translated Python.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

public enum Grade { Low, High }

public class Party
{
    public string Name { get; set; }
}

public class Buyer : Party
{
    [JsonProperty("yrs", NullValueHandling = NullValueHandling.Ignore)] public int? Age { get; set; }
    [JsonIgnore] public string Secret { get; set; }
    public Grade Grade;
    public float Height = 1.7f;
    public List<Buyer> Friends { get; set; }
    public string Badge { get; private set; }
}

public class Point
{
    public Point(int x, int y) { X = x; Y = y; }
    public int X { get; private set; }
    public int Y { get; private set; }
}

public static class JsonUses
{
    const string Order = "{\"id\": 7, \"at\": \"2019-02-03T04:05:06Z\", \"buyer\": {\"name\": \"Ann\", \"vip\": true}, \"lines\": [{\"sku\": \"a\", \"n\": 2, \"price\": 1.50}, {\"sku\": \"b\", \"n\": null, \"price\": 3}], \"tags\": [\"x\", \"y\"]}";

    public static string Casts()
    {
        JObject o = JObject.Parse(Order);
        int id = (int)o["id"];
        DateTime at = (DateTime)o["at"];
        decimal total = o["lines"].Sum(line => (decimal)line["price"] * ((int?)line["n"] ?? 1));
        return id + " " + at.ToString("o") + " " + total + " " + (string)o["buyer"]["name"] + (bool)o.SelectToken("buyer.vip")
            + (string)o["none"] + o["at"] + o["lines"][0]["price"] + o["tags"].ToString(Formatting.None) + (o["none"] == null) + o["none"]?.ToString();
    }

    public static string Values()
    {
        var o = JToken.Parse(Order);
        return o.Value<long>("id") + " " + o["id"].Value<string>() + o.Value<int?>("none") + o.Value<JArray>("tags").Count
            + string.Join("|", o["tags"].Values<string>()) + string.Join("|", o["lines"].Children().Values<string>("sku"))
            + string.Join("|", o["tags"].Select(t => (string)t).ToArray()) + o["tags"].ToObject<List<string>>().Count
            + o["lines"].Children<JObject>().Count() + o["tags"].First + o["tags"].Last() + o["tags"].Count() + o["tags"].First().Path + o["tags"].Any();
    }

    public static string Walks()
    {
        var text = new StringBuilder();
        var o = JObject.Parse(Order);
        foreach (var pair in o) text.Append(pair.Key + ":" + pair.Value.Type + " ");
        foreach (JProperty p in o["buyer"]) text.Append(p.Name + "=" + p.Value);
        foreach (var p in o.Properties().Where(each => each.Value is JArray)) text.Append(p.Path);
        foreach (JObject line in (JArray)o["lines"]) text.Append(line.Property("n").Value.Type == JTokenType.Null);
        foreach (var value in o.Descendants().OfType<JValue>()) text.Append(value.Value is long ? "L" : "-");
        JToken found;
        if (o.TryGetValue("ID", StringComparison.OrdinalIgnoreCase, out found)) text.Append(found);
        return text.ToString();
    }

    public static string Builds()
    {
        var o = new JObject(new JProperty("a", 1), new JProperty("list", new[] { 1, 2 }.Select(n => n * 2)), new JProperty("none", null));
        o["f"] = 1.1f;
        o["when"] = new DateTime(2019, 2, 3);
        o.Add("s", "text");
        o.Add(new JProperty("inner", new JObject { { "k", 2.0 }, { "m", 1.50m } }));
        var array = new JArray { 1, "two", o["inner"] };
        array.Add(true);
        array.RemoveAt(0);
        o["array"] = array;
        o.Remove("a");
        o.Merge(JObject.Parse("{\"list\": [9], \"s\": \"new\"}"));
        o.Property("when").Remove();
        return o.ToString() + JToken.DeepEquals(o, o.DeepClone()) + new JArray(new List<string> { "p", "q" });
    }

    public static string Classes()
    {
        var buyer = JsonConvert.DeserializeObject<Buyer>("{\"name\": \"Ann\", \"yrs\": 3, \"Secret\": \"s\", \"grade\": \"High\", \"Badge\": \"b\", \"Friends\": [{}]}");
        var settings = new JsonSerializerSettings { NullValueHandling = NullValueHandling.Ignore, ContractResolver = new CamelCasePropertyNamesContractResolver() };
        settings.Converters.Add(new StringEnumConverter());
        return JsonConvert.SerializeObject(buyer) + JsonConvert.SerializeObject(buyer, Formatting.Indented, settings)
            + JObject.FromObject(buyer).ToObject<Party>().Name + JsonConvert.DeserializeObject<Point>("{\"y\": 2, \"X\": 1}").Y;
    }

    public static string Collections()
    {
        var map = JsonConvert.DeserializeObject<Dictionary<string, object>>(Order);
        var numbers = JsonConvert.DeserializeObject<float[]>("[1.1, 2]");
        var loose = (JObject)JsonConvert.DeserializeObject(Order);
        return (long)map["id"] + " " + (map["buyer"] is JObject) + map["at"].GetType().Name + loose.Count + JsonConvert.SerializeObject(numbers)
            + JsonConvert.SerializeObject(new { Id = 1, weight = 0.1f, Tags = new[] { "a" }, Inner = new { None = (string)null } })
            + JsonConvert.SerializeObject(null) + JsonConvert.SerializeObject(map) + JsonConvert.ToString("a\"b");
    }

    public static string Streams()
    {
        var text = new StringWriter();
        using (var reader = new JsonTextReader(new StringReader(Order + " {\"id\": 8}")) { SupportMultipleContent = true })
        using (JsonWriter writer = new JsonTextWriter(text))
        {
            writer.Formatting = Formatting.Indented;
            writer.WriteStartArray();
            while (reader.Read())
            {
                if (reader.TokenType != JsonToken.PropertyName) continue;
                switch ((string)reader.Value)
                {
                    case "id": writer.WriteValue(reader.ReadAsInt32()); break;
                    case "at": writer.WriteValue(reader.ReadAsDateTime().Value.Year); break;
                    case "buyer": reader.Read(); new JsonSerializer().Serialize(writer, new JsonSerializer().Deserialize<Party>(reader)); break;
                    case "tags": reader.Read(); JToken.ReadFrom(reader).WriteTo(writer); break;
                    default: reader.Skip(); break;
                }
            }
            writer.WriteEndArray();
        }
        return text.ToString();
    }

    public static string Failures()
    {
        var text = "";
        try { JObject.Parse("[1]"); } catch (JsonReaderException e) { text += e.GetType().FullName; }
        try { JsonConvert.DeserializeObject<Buyer>("[1]"); } catch (JsonException e) { text += e.GetType().Name; }
        try { text += (int)JToken.Parse("null"); } catch (ArgumentException e) { text += e.Message; }
        try { text += JObject.Parse("{}")["a"]["b"]; } catch (NullReferenceException) { text += "null"; }
        return text;
    }
}
