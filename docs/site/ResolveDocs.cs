#:property PublishAot=false

// Rewrites XML documentation files in place, so that DocFX shows all that they say.
// Left to itself, it warns when a member describes a parameter that it also inherits, and shows only the first of two remarks.
using System.Xml.Linq;

var files = args.ToDictionary(path => path, path => XDocument.Load(path, LoadOptions.PreserveWhitespace));
var members = files.Values.SelectMany(file => file.Descendants("member")).ToDictionary(member => (string)member.Attribute("name")!);

foreach (XElement member in members.Values)
{
    Inherit(member);
    XElement[] remarks = [.. member.Elements("remarks")];
    if (remarks.Length > 1)
    {
        remarks.Remove();
        member.Add(new XElement("remarks", remarks.Select(Paragraphs)));
    }
}

foreach ((string path, XDocument file) in files)
{
    file.Save(path, SaveOptions.DisableFormatting);
}

// What a member says itself comes before what it inherits. An inheritdoc of any other form is left to DocFX.
void Inherit(XElement member)
{
    if (member.Element("inheritdoc") is { } mark && mark.Attribute("path") is null
        && members.TryGetValue((string?)mark.Attribute("cref") ?? "", out XElement? source))
    {
        mark.Remove();
        Inherit(source);
        var own = member.Elements().Select(Subject).ToHashSet();
        member.Add(source.Elements().Where(part => !own.Contains(Subject(part))));
    }
}

static (XName Tag, string? Name) Subject(XElement part) => (part.Name, (string?)(part.Attribute("name") ?? part.Attribute("cref")));

static object Paragraphs(XElement part) => part.Element("para") is null ? new XElement("para", part.Nodes()) : part.Nodes();
