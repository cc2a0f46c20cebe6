<?xml version="1.0" encoding="UTF-8"?>
<!-- Corrections to Hawtio's minified script. When an upgrade moves one of these texts, the build fails. -->
<project name="hawtio-patches" default="patch">
  <macrodef name="correct">
    <attribute name="text"/>
    <attribute name="to"/>
    <sequential>
      <replace dir="${hawtio.scripts}" includes="*.chunk.js" encoding="ISO-8859-1" failOnNoReplacements="true"
          token="@{text}" value="@{to}"/>
    </sequential>
  </macrodef>

  <target name="patch">
    <!-- The Source tab fetches its editor from the Internet; we have a copy. -->
    <correct text="https://cdn.jsdelivr.net/npm/monaco-editor@0.43.0" to="/hawtio/monaco"/>

    <!-- Anything ahead of `from`, such as an error handler, blanks every diagram. -->
    <correct text='for(const f of Array.from(t.children)){const t=n.length+"";'
        to='for(const f of Array.from(t.children)){const t=n.length+"";if(""===a&amp;&amp;"from"!==f.localName)continue;'/>

    <!-- The steps of a route from a template show no counts, because Camel prefixes their ids. -->
    <correct text='let k=f.getAttribute("_cid")||f.getAttribute("id");'
        to='let k=(f.closest("route").getAttribute("nodePrefixId")||"")+f.id;'/>

    <!-- A step is labelled with its URI as written, placeholders and all. Its description says more. -->
    <correct text="const h=this.getRouteNodeUri(f);"
        to='const h=f.hasAttribute("uri")&amp;&amp;f.getAttribute("description")||this.getRouteNodeUri(f);'/>

    <!-- A label is cut after 17 characters, which leaves only the scheme. jobs.css makes room for more. -->
    <correct text='e.replace("\n"," ").substring(0,17)+"..."' to='e.replace("\n"," ")'/>
    <correct text="maximumLabelWidth:34" to="maximumLabelWidth:44"/>
  </target>
</project>
