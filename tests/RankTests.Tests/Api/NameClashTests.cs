using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace RankTests.Tests;

/// <summary>A public name that another common library has too makes a file with both namespaces fail to compile.</summary>
public class NameClashTests
{
    // Released, and so permanent. The manual gives an alias for each.
    private static readonly string[] Known = ["TestResult", "Permutation"];

    // The project file downloads the test frameworks, which cannot be referenced beside the one in use.
    private static readonly string Packages = typeof(NameClashTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "Packages").Value!;

    [Theory]
    [InlineData("xunit.v3.extensibility.core/3.2.2/lib", "TestResult")]
    [InlineData("xunit.v3.common/3.2.2/lib", "ITestCase")]
    [InlineData("xunit.v3.assert/3.2.2/lib", "Assert")]
    [InlineData("mstest.testframework/4.1.0/lib", "TestResult")]
    [InlineData("nunit/4.4.0/lib", "TestFixtureAttribute")]
    [InlineData("mathnet.numerics/5.0.0/lib", "Permutation")]
    public void No_new_name_clashes_with_a_package(string folder, string witness) =>
        ShouldNotClash(Path.Combine(Packages, folder), witness);

    [Theory]
    [InlineData(typeof(Random))]
    [InlineData(typeof(Microsoft.AspNetCore.Http.Results))]
    public void Or_with_a_shared_framework(Type witness) => ShouldNotClash(Path.GetDirectoryName(witness.Assembly.Location)!, witness.Name);

    private static void ShouldNotClash(string folder, string witness)
    {
        HashSet<string> theirs = [.. Directory.GetFiles(folder, "*.dll", SearchOption.AllDirectories).SelectMany(PublicNames)];
        Assert.Contains(witness, theirs);
        PublicApi.Types.Select(type => type.Name).Except(Known).Where(theirs.Contains).Should().Equal([]);
    }

    private static string[] PublicNames(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        MetadataReader? reader = file.HasMetadata ? file.GetMetadataReader() : null;
        return reader is null ? [] :
        [
            .. reader.TypeDefinitions.Select(reader.GetTypeDefinition)
                .Where(type => (type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public)
                .Select(type => reader.GetString(type.Name)),
        ];
    }
}
