<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>{{ base_url }}</loc></url>
{% for shelf in shelves %}
<url><loc>{{ base_url }}{{ shelf.slug | urlencode }}/</loc></url>
{% for each in shelf.editions if each.page %}
<url><loc>{{ base_url }}{{ shelf.slug | urlencode }}/{{ each.month }}/</loc></url>
{% endfor %}
{% endfor %}
</urlset>
