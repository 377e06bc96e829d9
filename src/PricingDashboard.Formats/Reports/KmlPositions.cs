using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>The placemarks of ERCOT's LMP contour map. Its prices, contours and links are not read.</summary>
internal static partial class KmlPositions
{
    private const int Deepest = 64;

    // A DTD is refused, and with it every entity.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
    };

    public static bool IsKml(TableSource source) =>
        source.Text is not null && Names.Extension(source.Origin.File) is ".kml" or ".xml";

    public static List<(PointPosition Position, Place Place)> Read(TableSource source, Problems problems)
    {
        var found = new List<(PointPosition, Place)>();
        try
        {
            CheckDepth(source);
            using var text = source.Text!.Open();
            using var xml = XmlReader.Create(text, Settings);
            foreach (var mark in Named(XDocument.Load(xml, LoadOptions.SetLineInfo).Descendants(), "Placemark"))
            {
                var place = source.Origin.At(((IXmlLineInfo)mark).LineNumber);
                found.AddRange(Positions(mark, place, problems).Select(position => (position, place)));
            }

            if (found.Count == 0)
            {
                problems.Error(source.Origin.At(), "The KML file has no placemark with a name and a point.");
            }
        }
        catch (XmlException e)
        {
            problems.Error(
                source.Origin.At(e.LineNumber > 0 ? e.LineNumber : null),
                "The KML file is not well-formed XML, or has a DOCTYPE, which is not allowed."
            );
        }

        return found;
    }

    // Reading an element's text recurses through all that it holds.
    private static void CheckDepth(TableSource source)
    {
        using var text = source.Text!.Open();
        using var xml = XmlReader.Create(text, Settings);
        while (xml.Read())
        {
            if (xml.Depth > Deepest)
            {
                throw source.Origin.At().TooLarge($"The KML file's elements are nested more than {Deepest} deep.");
            }
        }
    }

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.LocalName == name);

    private static string? Child(XElement? parent, string name) =>
        Named(parent?.Elements() ?? [], name).FirstOrDefault()?.Value.Trim();

    private static IEnumerable<PointPosition> Positions(XElement mark, Place place, Problems problems)
    {
        if (
            Child(mark, "name") is not { Length: > 0 } name
            || Child(Named(mark.Elements(), "Point").FirstOrDefault(), "coordinates") is not { } point
        )
        {
            return [];
        }

        if (
            point.Split(',') is not [var east, var north, ..]
            || NumberParser.Parse(east, DecimalMark.Point, out var longitude) is not null
            || Math.Abs(longitude) > 180
            || NumberParser.Parse(north, DecimalMark.Point, out var latitude) is not null
            || Math.Abs(latitude) > 90
        )
        {
            problems.Error(place, $"{Problems.Quote(point)} is not a longitude and a latitude.", "coordinates");
            return [];
        }

        // A plant's balloon lists its other settlement points.
        var others = ListedPoint().Matches(Child(mark, "description") ?? "").Select(match => match.Groups[1].Value);
        return others.Prepend(name).Distinct().Select(each => new PointPosition(each, latitude, longitude));
    }

    [GeneratedRegex(@"<br><br>(\w+)\s*<br><strong>Price:")]
    private static partial Regex ListedPoint();
}
