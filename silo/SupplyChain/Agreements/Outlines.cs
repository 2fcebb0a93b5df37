using System.Numerics;
using System.Text;
using SixLabors.Fonts;
using static System.FormattableString;

namespace ActorPlatform.Silo.SupplyChain.Agreements;

/// <summary>Collects shaped letters as PDF paths. Each distinct one is kept once, and placed by its number.</summary>
public sealed class Outlines : IGlyphRenderer
{
    private readonly Dictionary<(string Font, ushort Glyph, float Size), int> numbers = [];
    private readonly StringBuilder path = new();
    private (string, ushort, float) glyph;
    private Vector2? origin;
    private Vector2 pen;

    public List<string> Paths { get; } = [];

    /// <summary>The operators that place the letters drawn so far, with y running down the page.</summary>
    public StringBuilder Placed { get; } = new();

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters)
    {
        (glyph, origin) = ((parameters.Font, parameters.GlyphId, parameters.PointSize), null);
        path.Clear();
        return true;
    }

    public void MoveTo(Vector2 point) => Add("m", point);

    public void LineTo(Vector2 point) => Add("l", point);

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
        Add("c", (pen + (2 * secondControlPoint)) / 3, (point + (2 * secondControlPoint)) / 3, point);

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point) =>
        Add("c", secondControlPoint, thirdControlPoint, point);

    public void EndGlyph()
    {
        if (origin is not { } at)
        {
            return;
        }

        if (numbers.TryAdd(glyph, Paths.Count))
        {
            Paths.Add($"{path}f");
        }

        Placed.Append(Invariant($"q 1 0 0 1 {at.X:0.##} {at.Y:0.##} cm /G{numbers[glyph]} Do Q\n"));
    }

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginText(in FontRectangle bounds) { }

    public void EndText() { }

    public void BeginFigure() { }

    public void EndFigure() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

    private void Add(string operation, params Vector2[] points)
    {
        origin ??= points[0];
        pen = points[^1];
        path.AppendJoin(
            "",
            points.Select(point => point - origin.Value).Select(point => Invariant($"{point.X:0.###} {point.Y:0.###} "))
        );
        path.Append(operation).Append('\n');
    }
}
