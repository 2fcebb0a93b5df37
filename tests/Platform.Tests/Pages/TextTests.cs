using System.Globalization;
using System.Resources;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ActorPlatform.Api.Pages;

namespace ActorPlatform.Tests.Pages;

public sealed class TextTests
{
    [Fact]
    public void The_resource_file_holds_exactly_the_texts_that_a_page_can_show()
    {
        var texts = Texts.All();
        var current = Path.Combine(AppContext.BaseDirectory, "Text.resx");
        var entries = texts.Select(text => new XElement(
            "data",
            new XAttribute("name", text),
            new XElement("value", text)
        ));
        var header = new XElement(
            "resheader",
            new XAttribute("name", "resmimetype"),
            new XElement("value", "text/microsoft-resx")
        );
        File.WriteAllText(
            current,
            "<root>\n"
                + string.Concat(
                    entries.Prepend(header).Select(entry => $"  {entry.ToString(SaveOptions.DisableFormatting)}\n")
                )
                + "</root>\n"
        );

        Assert.True(
            Built(CultureInfo.InvariantCulture).Keys.ToHashSet().SetEquals(texts),
            $"Copy {current} to api/Pages/."
        );
    }

    [Fact]
    public void No_view_has_words_of_its_own() =>
        Assert.Empty(
            from path in Texts.Views
            from match in Regex.Matches(
                File.ReadAllText(path),
                """<\w+(?: [^<>]*[^=<>])?>[ A-Za-z,.']*[A-Za-z]{2}|\b(?:alt|title|aria-label|placeholder)="[A-Za-z]"""
            )
            where !Regex.IsMatch(match.Value, "^<[A-Z]")
            select $"{path}: {match.Value}"
        );

    [Fact]
    public void Every_text_of_the_bank_setup_has_a_Hindi_one_with_the_same_values()
    {
        static string[] Values(string text) => [.. Regex.Matches(text, @"\{\d").Select(match => match.Value).Order()];
        var hindi = Built(new("hi"));

        Assert.True(
            Texts.OfSetup().Except(hindi.Keys).ToList() is var lacking && lacking is [],
            string.Join('\n', lacking)
        );
        Assert.Empty(hindi.Keys.Except(Texts.All()));
        Assert.All(hindi, text => Assert.Equal(Values(text.Key), Values(text.Value)));
    }

    private static Dictionary<string, string> Built(CultureInfo language) =>
        new ResourceManager(typeof(Text))
            .GetResourceSet(language, true, false)
            .Cast<System.Collections.DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value);
}
