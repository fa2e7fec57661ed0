using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Samples;

/// <summary>Charts laid out on one white SVG page. A later chart covers an earlier one, as an inset does.</summary>
internal sealed partial class Figure(int pageWidth, int pageHeight)
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> _charts = [];

    public Figure Add(Chart chart, int left, int top, int width, int height)
    {
        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new WideText(),
            UseVerticalTextAlignmentWorkaround = true,
        };

        // Each export numbers its clipping paths from 1.
        string text = ClipName().Replace(exporter.ExportToString(chart.Model), $"chart{_charts.Count}-$0");
        XElement element = XElement.Parse(text);
        element.SetAttributeValue("x", left);
        element.SetAttributeValue("y", top);
        _charts.Add(element);
        return this;
    }

    public void Save(string folder, string name)
    {
        var paper = new XElement(
            Svg + "rect",
            new XAttribute("width", pageWidth),
            new XAttribute("height", pageHeight),
            new XAttribute("fill", "white"));
        var page = new XElement(Svg + "svg", paper, _charts);
        page.SetAttributeValue("width", pageWidth);
        page.SetAttributeValue("height", pageHeight);
        page.SetAttributeValue("viewBox", $"0 0 {pageWidth} {pageHeight}");

        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        File.WriteAllText(path, page + "\n");
        Console.WriteLine($"Wrote {path}");
    }

    [GeneratedRegex(@"clipPath\d+")]
    private static partial Regex ClipName();
}
