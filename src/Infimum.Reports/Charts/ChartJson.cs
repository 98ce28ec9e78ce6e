namespace Infimum.Reports;

/// <summary>A chart as view.js reads it. Marks are in columns, and a number that is not finite is null.</summary>
internal static class ChartJson
{
    public static JsonWriter Chart(this JsonWriter json, Chart chart)
    {
        json.BeginObject().Name("title").Value(chart.Title).Name("caption").Value(chart.Caption);
        json.Name("subject").Value(chart.Subject ?? "").Name("x").Axis(chart.X).Name("y").Axis(chart.Y);
        json.Name("map").Flag(chart.IsMap).Name("frames").List(chart.Frames, json.Frame);
        json.Name("round").Flag(chart.IsRound);
        chart.Recipe?.Write(json.Name("recipe"));
        if (chart.Whole is var (across, up))
        {
            json.Name("whole").List([across, up], json.Value);
        }

        if (chart.Field is { } field)
        {
            json.Name("field").BeginObject().Name("x").Column(field.X).Name("y").Column(field.Y);
            json.Name("values").List(field.Values, json.Column).Name("levels").Column(field.Levels);
            json.Name("shown").Value(field.Shown).Name("surface").Flag(chart.HasSurface).EndObject();
        }

        var layers = chart.Layers.Where(layer => layer.Marks.Count > 0 || (layer.Sampled is not null && chart.Recipe is not null));
        return json.Name("layers").List(layers, json.Layer).EndObject();
    }

    public static JsonWriter Column(this JsonWriter json, IEnumerable<double> numbers) =>
        json.List(numbers, number => double.IsFinite(number) ? json.Value(number) : json.Null());

    private static JsonWriter Frame(this JsonWriter json, Frame frame)
    {
        json.BeginObject().Name("number").Value(frame.Number).Name("time").Value(frame.Time).Name("text").Value(frame.Text);
        json.Name("landmark").Flag(frame.IsLandmark).Name("since").Value(frame.Since ?? 0);
        json.Name("cues").List(frame.Cues, cue => json.BeginArray().Value(cue.Kind.ToString().ToLowerInvariant()).Value(cue.Label)
            .Column([cue.Place.X, cue.Place.Y, cue.Place.Right, cue.Place.Top]).EndArray());
        return json.Name("meters").List(frame.Meters, meter => json.BeginArray().Value(meter.Label).Value(meter.Low).Value(meter.High)
            .Column([Math.Round(meter.From, 4), Math.Round(meter.To, 4)]).EndArray()).EndObject();
    }

    /// <summary>Many boxes share a line, so each line is written once, and a box lists the places of its own.</summary>
    private static void Notes(this JsonWriter json, List<Mark> boxes)
    {
        if (boxes.Exists(box => box.Text is not null))
        {
            var places = new OrderedDictionary<string, long>();
            json.Name("notes").List(boxes, box => json.List(
                box.Text?.Split('\n') ?? [], line => json.Value(places.TryAdd(line, places.Count) ? places.Count - 1 : places[line])));
            json.Name("lines").Texts(places.Keys);
        }
    }

    private static JsonWriter Axis(this JsonWriter json, Axis axis)
    {
        json.BeginObject().Name("title").Value(axis.Title).Name("log").Flag(axis.IsLogarithmic);
        json.Name("whole").Flag(axis.IsWhole).Name("range").Value(axis.Range ?? Interval.Empty);
        return (axis.Categories is { } names ? json.Name("categories").Texts(names) : json).EndObject();
    }

    private static JsonWriter Layer(this JsonWriter json, Layer layer)
    {
        var (ink, marks) = (layer.Ink, layer.Marks);
        json.BeginObject().Name("name").Value(layer.Name).Name("shape").Value(layer.Shape.ToString().ToLowerInvariant());
        json.Name("color").Value(ink.Color).Name("size").Value(ink.Size).Name("symbol").Value(ink.Symbol);
        json.Name("opacity").Value(ink.Opacity).Name("dashed").Flag(ink.IsDashed).Name("onSurface").Flag(layer.IsOnSurface);
        json.Name("sampled").Value(layer.Sampled ?? "");
        json.Name("x").Column(marks.Select(mark => mark.X)).Name("y").Column(marks.Select(mark => mark.Y));
        if (layer.Shape == Shape.Boxes)
        {
            json.Name("right").Column(marks.Select(mark => mark.Right)).Name("top").Column(marks.Select(mark => mark.Top));
            json.Notes(marks);
        }

        if (marks.Exists(mark => mark.From > 0))
        {
            json.Name("from").Column(marks.Select(mark => (double)mark.From));
            json.Name("until").Column(marks.Select(mark => mark.Until ?? double.NaN));
        }

        return (layer.Shape == Shape.Labels ? json.Name("text").Texts(marks.Select(mark => mark.Text ?? "")) : json).EndObject();
    }
}
