namespace ActorPlatform.Silo.Hosting;

public static class Resources
{
    /// <summary>The text files built into this program under a folder name, in order of name.</summary>
    public static IEnumerable<(string Name, string Text)> In(string folder)
    {
        var assembly = typeof(Resources).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith($"{folder}/", StringComparison.Ordinal))
                .Order()
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return (name[(folder.Length + 1)..], reader.ReadToEnd());
        }
    }
}
